import { captionFor } from "../../../protocol/files";
import type { Message, MessageFile } from "../../../protocol/messages";
import type { Outgoing } from "../chat/state";
import type { Language } from "../language";
import type { ViewContext } from "./context";
import { button, el, isolate } from "./dom";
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
    ...message.documents.map((file) => fileOf(context, message, file)),
    message.editedAt && el("small", "", {}, say("edited")),
  );
  const tools = context.actions.owns(message) && el("div", "tools", {}, hasText && tool("edit"), tool("delete"));
  return el("div", isMine ? "row mine" : "row", {}, bubble, tools);
}

/** Its name, until the code that shows files has come. */
function fileOf(context: ViewContext, message: Message, file: MessageFile): HTMLElement {
  const name = el("bdi", "", {}, captionFor([file]));
  void context.actions.extras().then((extras) => extras && name.replaceWith(extras.attachment(context, message, file)));
  return name;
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

/** What a program wrote always says so. */
export function senderOf({ senderName, senderRole }: Message, say: Language["say"]): string {
  return senderRole === "assistant" ? say("automatic", isolate(senderName)) : senderName;
}

/** An image that appears once it has been fetched. */
export function picture({ actions }: ViewContext, id: string): HTMLElement {
  const image = el("img", "", { alt: "", hidden: true });
  if (!pictures.has(id)) pictures.set(id, actions.picture(id));
  void pictures.get(id)?.then((src) => src && Object.assign(image, { src, hidden: false }));
  return image;
}

const pictures = new Map<string, Promise<string | undefined>>();
