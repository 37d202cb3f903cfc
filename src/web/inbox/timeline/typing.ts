import { useEffect, useMemo, useSyncExternalStore } from "react";
import type { ServerPayloads } from "../../../protocol/server-events";
import { live } from "../api";
import { observable } from "../state";

/** A client that vanishes never says that it stopped. */
const FORGET_AFTER_MS = 8000;
const REPEAT_EVERY_MS = 2500;
const STOP_AFTER_MS = 4000;

export type Typist = ServerPayloads["typing:start"];

const NOBODY: Typist[] = [];
const typists = observable<ReadonlyMap<string, Typist[]>>(new Map());

export function useTypists(conversationId: string): Typist[] {
  return useSyncExternalStore(typists.subscribe, () => typists.get().get(conversationId) ?? NOBODY);
}

/** Keeps track of who but me is typing where, until the returned function is called. */
export function followTyping(myId: string): () => void {
  const timers = new Map<string, ReturnType<typeof setTimeout>>();

  function set(conversationId: string, userId: string, typist?: Typist): void {
    const key = `${conversationId} ${userId}`;
    clearTimeout(timers.get(key));
    if (typist) timers.set(key, setTimeout(set, FORGET_AFTER_MS, conversationId, userId));
    else if (!timers.delete(key)) return;

    const all = new Map(typists.get());
    const here = (all.get(conversationId) ?? []).filter((other) => other.userId !== userId).concat(typist ?? []);
    if (here.length > 0) all.set(conversationId, here);
    else all.delete(conversationId);
    typists.set(all);
  }

  return live.events.listen((event) => {
    if (event.type === "message:new") set(event.payload.conversationId, event.payload.senderId);
    if (event.type === "typing:stop") set(event.payload.conversationId, event.payload.userId);
    if (event.type === "typing:start" && event.payload.userId !== myId) {
      set(event.payload.conversationId, event.payload.userId, event.payload);
    }
  });
}

interface TypingSignal {
  typed: () => void;
  stop: () => void;
}

/** Tells the others while I type. Of a note, only staff hear. */
export function useTypingSignal(conversationId: string, isNote: boolean): TypingSignal {
  const signal = useMemo(() => {
    const payload = { conversationId, private: isNote };
    let toldAt = 0;
    let idle: ReturnType<typeof setTimeout> | undefined;

    function stop(): void {
      clearTimeout(idle);
      if (toldAt > 0) live.send({ type: "typing:stop", payload });
      toldAt = 0;
    }

    function typed(): void {
      clearTimeout(idle);
      idle = setTimeout(stop, STOP_AFTER_MS);
      if (Date.now() - toldAt < REPEAT_EVERY_MS) return;
      toldAt = Date.now();
      live.send({ type: "typing:start", payload });
    }

    return { typed, stop };
  }, [conversationId, isNote]);
  useEffect(() => signal.stop, [signal]);
  return signal;
}
