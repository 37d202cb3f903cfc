import { useEffect, useLayoutEffect } from "react";
import { observable, useObservable } from "../state";

/** Whom a composer writes to. A chat's reply, its note and each of its threads have a draft of their own. */
export interface Address {
  chatId: string;
  /** Absent while the chat shows no composer. */
  draftKey?: string;
}

export interface OpenComposer extends Address {
  contains: (node: Node) => boolean;
  focus: () => void;
  insertText: (text: string) => void;
}

let openChatId: string | undefined;
/** The one that was opened or typed in last is at the end. */
const composers: OpenComposer[] = [];
/** What was typed for a composer that is not on screen, by its draft's key or else its chat's id. */
const held = observable<Record<string, string | undefined>>({});

/** Names the chat that typing is for. A screen calls it with the id in its URL, before anything has loaded. */
export function useAddressee(chatId: string | undefined): void {
  useLayoutEffect(() => {
    openChatId = chatId;
    return () => {
      openChatId = undefined;
    };
  }, [chatId]);
}

/** Makes a composer the place for its chat's typing, and hands it what was typed while it was not there. */
export function useReceiveTyping(composer: OpenComposer | undefined): void {
  useEffect(() => {
    if (!composer) return;
    composers.push(composer);
    const { [keyOf(composer)]: forDraft = "", [composer.chatId]: forChat = "", ...others } = held.get();
    if (forDraft || forChat) {
      held.set(others);
      composer.insertText(forDraft + forChat);
    }
    return () => void composers.splice(composers.indexOf(composer), 1);
  }, [composer]);
}

export function useHeldText(address: Required<Address>): string {
  const texts = useObservable(held);
  return (texts[address.draftKey] ?? "") + (texts[address.chatId] ?? "");
}

export function currentAddress(): Address | undefined {
  return openChatId === undefined ? undefined : (composerAt({ chatId: openChatId }) ?? { chatId: openChatId });
}

/** Only a composer of the open chat is ever found. */
export function composerAt({ chatId, draftKey }: Address): OpenComposer | undefined {
  if (chatId !== openChatId) return undefined;
  return composers.findLast((composer) => composer.chatId === chatId && (!draftKey || composer.draftKey === draftKey));
}

export function isOpenChat({ chatId }: Address): boolean {
  return chatId === openChatId;
}

/** Remembers the composer around `field` as the one in use, and returns it. */
export function enterComposer(field: Node): OpenComposer | undefined {
  const index = composers.findIndex((composer) => composer.contains(field));
  if (index === -1) return undefined;
  composers.push(...composers.splice(index, 1));
  return composers.at(-1);
}

export function changeHeldText(address: Address, change: (text: string) => string): void {
  const key = keyOf(address);
  held.set({ ...held.get(), [key]: change(held.get()[key] ?? "") });
}

export function forgetHeldText(): void {
  held.set({});
}

function keyOf({ chatId, draftKey }: Address): string {
  return draftKey ?? chatId;
}
