import { captionFor } from "../../../protocol/files";
import type { Message } from "../../../protocol/messages";
import type { Outgoing } from "../chat/state";
import { attachment } from "./attachment";
import type { ViewContext } from "./context";
import { button, el } from "./dom";
import { formatClock } from "./format";
import { iconButton } from "./icons";
import { messageText } from "./message-text";

export function messageRow(context: ViewContext, message: Message): HTMLElement {
  const { store, language } = context;
  const { say } = language;
  const isMine = message.senderRole === "visitor";
  const hasText = message.content !== captionFor(message.documents);
  const tool = (action: "edit" | "delete"): HTMLElement =>
    iconButton(action, say(action), () => store.set({ changing: { action, message } }));

  const bubble = el(
    "div",
    "bubble",
    // Focusable by a tap, which is how a touch screen brings up the tools.
    { tabIndex: -1, title: formatClock(language, message.createdAt) },
    hasText && messageText(message),
    ...message.documents.map((file) => attachment(context, message, file)),
    message.editedAt && el("small", "", {}, say("edited")),
  );
  const tools = isMine && el("div", "tools", {}, hasText && tool("edit"), tool("delete"));
  return el("div", isMine ? "row mine" : "row", {}, bubble, tools);
}

export function plainRow(className: string, content: string): HTMLElement {
  return el("div", `row ${className}`, {}, el("div", "bubble", {}, messageText({ content })));
}

/** The line under an unsent message. */
export function receipt({ actions, language: { say } }: ViewContext, item: Outgoing): HTMLElement {
  const node = el("div", `receipt ${item.status}`, {}, el("span", "", {}, say(item.status)));
  if (item.status === "failed") {
    node.append(
      button("link", () => actions.retry(item), say("retry")),
      button("link", () => actions.discard(item), say("delete")),
    );
  }
  return node;
}
