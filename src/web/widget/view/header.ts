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

  const describe = ({ settings: { availability }, conversation, clockSkew }: Ready): string => {
    const { online, opensAt } = availability;
    const name = isolate(conversation?.assignedToName ?? "");
    if (online) return name ? say("answering", name) : say("online");
    const when =
      opensAt && `${formatDay(language, opensAt, Date.now() + clockSkew)}, ${formatClock(language, opensAt)}`;
    return (name && `${name} · `) + (when ? say("back", when) : say("away"));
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
      const [letter = ""] = state.conversation?.assignedToName ?? "";
      setText(initial, letter.toUpperCase());
      avatar.classList.toggle("online", state.settings.availability.online);
      setText(title, state.settings.appearance.title ?? say("title"));
      setText(presence, describe(state));
    },
  };
}
