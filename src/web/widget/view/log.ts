import { EDIT_WINDOW_MS } from "../../../protocol/limits";
import type { Message } from "../../../protocol/messages";
import { messageRow, picture, plainRow, receipt, senderOf } from "./bubble";
import type { Piece, Ready, ViewContext } from "./context";
import { button, el, setChildren } from "./dom";
import { formatClock, formatDay } from "./format";

/** One person's messages share a byline while they follow each other this closely. */
const GROUP_MS = 5 * 60_000;

/** The messages. A row is made once for each key, so a screen reader hears only what is new. */
export function log(context: ViewContext): Piece {
  const { language } = context;
  const { say } = language;
  const node = el("div", "log", { role: "log", ariaLabel: say("history") });
  let rows = new Map<string, HTMLElement>();

  function update({ messages, outbox, settings, hasEarlier, conversation, clockSkew, changing }: Ready): void {
    const earlier = rows;
    const now = Date.now() + clockSkew;
    rows = new Map();
    const add = (key: string, make: () => HTMLElement): HTMLElement => {
      const row = earlier.get(key) ?? make();
      rows.set(key, row);
      return row;
    };
    const divide = (key: string, text: string): unknown =>
      add(key + text, () => el("p", "divider", {}, el("span", "", {}, text)));
    const greeting = settings.appearance.greeting ?? say("greeting");
    const greet = (): unknown => add(`greeting ${greeting}`, () => plainRow("", greeting));
    const dayOf = ({ createdAt }: Message): string => new Date(createdAt).toDateString();

    if (!hasEarlier && conversation) greet();
    messages.forEach((message, index) => {
      const { id, senderId, senderRole, createdAt, editedAt, documents, conversationId } = message;
      const before = messages[index - 1];
      const isNewDay = !before || dayOf(before) !== dayOf(message);
      const isFirstToday = !before && dayOf(message) === new Date(now).toDateString();
      if (isNewDay && !isFirstToday) divide(id, formatDay(language, createdAt, now));
      if (isNewDay || before.senderId !== senderId || Date.parse(createdAt) - Date.parse(before.createdAt) > GROUP_MS) {
        add(`byline ${id}`, () => byline(message, settings.photoIds[senderId]));
      }
      const row = add(id + editedAt + documents.map(({ size }) => size), () => messageRow(context, message));
      row.classList.toggle("recent", now - Date.parse(createdAt) < EDIT_WINDOW_MS);
      row.classList.toggle("changing", changing?.message.id === id);

      const isLast = index === messages.length - 1;
      if (isLast && senderRole === "visitor" && outbox.length === 0) {
        add("sent", () => el("div", "receipt", {}, say("sent")));
      }
      if (isLast && message.quickReplies && outbox.length === 0 && conversation?.status !== "closed") {
        const choice = (text: string): HTMLElement => button("again", () => context.actions.send(text, []), text);
        add(`choices ${id}`, () => el("div", "choices", {}, ...(message.quickReplies ?? []).map(choice)));
      }
      const isOver = conversationId !== conversation?.id || conversation.status === "closed";
      if (isOver && messages[index + 1]?.conversationId !== conversationId) divide(id, say("resolved"));
    });
    if (!conversation) greet();

    for (const item of outbox) {
      if (messages.some(({ clientMessageId }) => clientMessageId === item.id)) continue;
      add(item.id, () => plainRow("mine unsent", item.content));
      if (item.status === "failed" || item === outbox.at(-1)) add(item.id + item.status, () => receipt(context, item));
    }
    setChildren(node, [...rows.values()]);
  }

  function byline(message: Message, photoId: string | undefined): HTMLElement {
    const { senderRole, createdAt } = message;
    const time = el("time", "", { dateTime: createdAt }, formatClock(language, createdAt));
    return senderRole === "visitor"
      ? el("p", "byline unseen", {}, say("you"), " ", time)
      : el(
          "p",
          "byline",
          {},
          photoId && picture(context, photoId),
          el("bdi", "", {}, senderOf(message, say)),
          " ",
          time,
        );
  }

  return { node, update };
}
