import type { Piece, Ready, ViewContext } from "./context";
import { el, isolate, setText } from "./dom";
import { formatClock, formatDay } from "./format";
import { icon, iconButton } from "./icons";

export function header({ actions, language }: ViewContext): Piece {
  const { say } = language;
  const initial = el("span", "");
  const avatar = el("div", "avatar", { ariaHidden: "true" }, initial, icon("chat"));
  const title = el("bdi", "");
  const presence = el("p", "", { ariaLive: "polite" });

  const describe = ({ settings: { availability }, answering, clockSkew }: Ready): string => {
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
      setText(initial, letter.toUpperCase());
      avatar.classList.toggle("online", state.settings.availability.online || Boolean(letter));
      setText(title, state.settings.appearance.title ?? say("title"));
      setText(presence, describe(state));
    },
  };
}
