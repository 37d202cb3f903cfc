import type { Piece, ViewContext } from "./context";
import { button, el, isolate, setText } from "./dom";
import { emailCard } from "./email-card";
import { log } from "./log";

/** Within this of the end, the view follows new messages. */
const FOLLOW_PX = 48;

/** The part that scrolls. */
export function timeline(context: ViewContext): Piece {
  const { actions, language, signal } = context;
  const pieces = [log(context), emailCard(context)] as const;
  const [messages, ...cards] = pieces.map(({ node }) => node);
  const earlier = button("link earlier", () => actions.loadEarlier(), language.say("earlier"));
  const typist = el("span", "");
  const typing = el("p", "typing", {}, el("span", "dots", {}, el("i", ""), el("i", ""), el("i", "")), typist);
  const content = el("div", "content", {}, earlier, messages, typing, ...cards);
  const node = el("div", "timeline", { tabIndex: 0 }, content);

  let follows = true;
  let lastTop = 0;
  let unsent = 0;
  let oldest: string | undefined;
  const follow = (): void => {
    if (follows) node.scrollTop = node.scrollHeight;
  };
  node.onscroll = () => {
    // Content that grows also leaves the end behind. Only scrolling up means that they want to stay there.
    const isAtEnd = node.scrollHeight - node.scrollTop - node.clientHeight < FOLLOW_PX;
    if (isAtEnd || node.scrollTop < lastTop) follows = isAtEnd;
    lastTop = node.scrollTop;
  };
  // A picture has loaded, or the keyboard has come up.
  const resized = new ResizeObserver(follow);
  resized.observe(node);
  resized.observe(content);
  signal.addEventListener("abort", () => resized.disconnect());

  return {
    node,
    update(state) {
      const fromEnd = node.scrollHeight - node.scrollTop;
      for (const piece of pieces) piece.update(state);
      earlier.hidden = !state.hasEarlier;
      typing.hidden = !state.typist;
      setText(typist, state.typist ? language.say("typing", isolate(state.typist)) : "");

      if (state.messages[0]?.id !== oldest) node.scrollTop = node.scrollHeight - fromEnd;
      follows ||= !state.open || state.outbox.length > unsent;
      oldest = state.messages[0]?.id;
      unsent = state.outbox.length;
      follow();
    },
  };
}
