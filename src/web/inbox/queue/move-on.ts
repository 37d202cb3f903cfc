import { useEffect } from "react";
import { useLocation } from "wouter";
import { isOpenChat } from "../shell/addressee";
import { keepTypingWith } from "../shell/route-typing";

/** Long enough to cover words that were meant for the last conversation, and too short to have read the next. */
const STILL_THE_LAST_MS = 1200;

let nextUrl: string | undefined;

/** The queue says where `useMoveOn` would lead. */
export function useOfferNext(url: string | undefined): void {
  useEffect(() => {
    nextUrl = url;
    return () => {
      nextUrl = undefined;
    };
  }, [url]);
}

/** Runs an action that finishes with a conversation and, if it worked and I am still there, opens the next in the queue. */
export function useMoveOn(id: string): (action: () => Promise<boolean>) => Promise<boolean> {
  const [, navigate] = useLocation();
  return async (action) => {
    const next = nextUrl;
    if (!(await action())) return false;
    if (next && isOpenChat({ chatId: id })) {
      keepTypingWith({ chatId: id }, STILL_THE_LAST_MS);
      navigate(next);
    }
    return true;
  };
}
