import type { MessageContent } from "./messages";
import type { ServerEvent } from "./server-events";

/** For clients that show `content` as it is: rich text becomes its readable text, and keeps its `contentHtml`. */
export function withPlainText<Item extends MessageContent>(item: Item): Item {
  return item.contentText === undefined ? item : { ...item, content: item.contentText, contentFormat: "plain" };
}

export function eventWithPlainText(event: ServerEvent): ServerEvent {
  switch (event.type) {
    case "message:new":
      return { ...event, payload: withPlainText(event.payload) };
    case "message:edited":
      return { ...event, payload: withPlainText(event.payload) };
    case "messages:sync":
      return { ...event, payload: { ...event.payload, messages: event.payload.messages.map(withPlainText) } };
    default:
      return event;
  }
}
