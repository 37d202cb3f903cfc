import type { ServerEvent } from "../../protocol/server-events";
import { type Actor, senderRoleOf } from "../actor";
import type { Core } from "../core";
import { findChat, mayHandle } from "./access";
import { audienceOf } from "./notices";

export interface Typing {
  type: "typing:start" | "typing:stop";
  conversationId: string;
  private?: boolean;
  origin?: object;
}

/** Typing is never stored. Staff who could not reply can only be writing a note, so the visitor is not told. */
export function signalTyping(core: Core, actor: Actor, typing: Typing): void {
  const chat = findChat(core, actor, typing.conversationId);
  if (chat.status === "closed" && typing.type === "typing:start") return;
  const staffOnly = actor.kind === "staff" && (typing.private === true || !mayHandle(actor, chat));
  const who = { conversationId: chat.id, userId: actor.id };
  const event: ServerEvent =
    typing.type === "typing:stop"
      ? { type: typing.type, payload: who }
      : {
          type: typing.type,
          payload: { ...who, userName: actor.name, senderRole: senderRoleOf(actor), private: staffOnly || undefined },
        };
  core.notices.emit({ audience: audienceOf(core, chat, { staffOnly }), event, origin: typing.origin });
}
