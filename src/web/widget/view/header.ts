import { picture } from "./bubble";
import type { Piece, Ready, ViewContext } from "./context";
import { el, isolate, setText } from "./dom";
import { formatClock, formatDay } from "./format";
import { icon, iconButton } from "./icons";

export function header(context: ViewContext): Piece {
  const { actions, language } = context;
  let shownPictureId: string | null | undefined;
  const frame = el("span", "frame");
  const { say } = language;
  const initial = el("span", "");
  const avatar = el("div", "avatar", { ariaHidden: "true" }, initial, icon("chat"), frame);
  const title = el("bdi", "");
  const presence = el("p", "", { ariaLive: "polite" });

  const describe = ({ settings: { availability }, answering, clockSkew, handledBy }: Ready): string => {
    if (handledBy === "bot") return say("botAnswering");
    const { online, opensAt } = availability;
    if (answering) return say("answering", isolate(answering));
    if (online) return say("online");
    const when =
      opensAt && `${formatDay(language, opensAt, Date.now() + clockSkew)}, ${formatClock(language, opensAt)}`;
    return when ? say("back", when) : say("away");
  };

  return {
    node: el(
      "div",
      "header",
      {},
      avatar,
      el("div", "heading", {}, el("h2", "", {}, title), presence),
      iconButton("close", say("close"), () => actions.setOpen(false)),
    ),
    update(state) {
      const [letter = ""] = state.answering ?? "";
      const { photoIds, logoId } = state.settings;
      const replier = state.answering
        ? state.messages.findLast(({ senderName }) => senderName === state.answering)
        : undefined;
      const pictureId = photoIds[replier?.senderId ?? ""] ?? logoId;
      if (pictureId !== shownPictureId) frame.replaceChildren(pictureId ? picture(context, pictureId) : "");
      shownPictureId = pictureId;
      setText(initial, letter.toUpperCase());
      avatar.classList.toggle("online", state.settings.availability.online || Boolean(letter));
      setText(title, state.settings.appearance.title ?? say("title"));
      setText(presence, describe(state));
    },
  };
}
