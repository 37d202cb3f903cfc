import { useEffect, useEffectEvent } from "react";
import { observable } from "../state";
import { isApple } from "../ui/text/kbd";

export interface Shortcut {
  keys: string;
  description: string;
  group: string;
  run: () => void;
}

/** The shortcuts of everything on screen. Of two with the same keys, the later one wins. */
export const shortcuts = observable<Shortcut[]>([]);

/**
 * Binds keys while the component is mounted, and lists them under `?`. `keys` is like "e", "shift+e", "mod+k",
 * "escape" or the sequence "g i". Keys without mod or alt do nothing while the user types in a field.
 */
export function useShortcut(
  keys: string,
  description: string,
  handler: () => void,
  { group = "This view", enabled = true }: { group?: string; enabled?: boolean } = {},
): void {
  const run = useEffectEvent(handler);
  useEffect(() => {
    if (!enabled) return;
    const shortcut = { keys: keys.toLowerCase(), description, group, run: () => run() };
    shortcuts.set([...shortcuts.get(), shortcut]);
    return () => shortcuts.set(shortcuts.get().filter((other) => other !== shortcut));
  }, [keys, description, group, enabled]);
}

const sequenceWindow = 1500;
const typingPause = 1500;

export function listenForShortcuts(): () => void {
  let started: { chord: string; at: number } | undefined;
  let typed: { field: HTMLElement; at: number } | undefined;

  /** A field may go away in mid-sentence, as when a colleague takes over. The rest of the sentence is no command. */
  function isTyped(event: KeyboardEvent): boolean {
    const isOrphaned = typed && !typed.field.isConnected && Date.now() - typed.at < typingPause;
    const field = fieldOf(event) ?? (isOrphaned ? typed?.field : undefined);
    const endsTyping = hasModifier(event) || event.key === "Escape" || (event.key === "Enter" && field?.isConnected);
    typed = field && !endsTyping ? { field, at: Date.now() } : undefined;
    return typed !== undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    // Autofill sends key events that have no key.
    if (!event.key || isTyped(event) || event.defaultPrevented || event.isComposing || belongsToFocus(event)) return;
    const chord = chordOf(event);
    const keys = started && event.timeStamp - started.at < sequenceWindow ? `${started.chord} ${chord}` : chord;
    const shortcut = shortcuts.get().findLast((candidate) => candidate.keys === keys);
    const begins = shortcuts.get().some((candidate) => candidate.keys.startsWith(`${keys} `));
    started = begins ? { chord, at: event.timeStamp } : undefined;
    if (!shortcut) return;
    event.preventDefault();
    shortcut.run();
  }

  addEventListener("keydown", onKeyDown);
  return () => removeEventListener("keydown", onKeyDown);
}

function belongsToFocus(event: KeyboardEvent): boolean {
  if (document.querySelector("dialog[open], [popover=auto]:popover-open")) return true;
  if (event.key === "Enter" && (event.target as Element).matches?.("a, button, summary")) return true;
  // On a Mac, Option types letters, such as the Polish ń.
  const isLetter = isApple && event.altKey && /^\p{L}$/u.test(event.key);
  return fieldOf(event) !== undefined && (isLetter || !hasModifier(event));
}

function fieldOf({ target }: KeyboardEvent): HTMLElement | undefined {
  if (!(target instanceof HTMLElement)) return undefined;
  return target.isContentEditable || target.matches("input:not([type=checkbox]), textarea, select")
    ? target
    : undefined;
}

function hasModifier(event: KeyboardEvent): boolean {
  return event.ctrlKey || event.metaKey || event.altKey;
}

function chordOf(event: KeyboardEvent): string {
  // Option on a Mac and non-Latin layouts change the letter; the key's position still tells which one was meant.
  const position = /^Key([A-Z])$/.exec(event.code)?.[1];
  const key = (position && /[^ -~]/.test(event.key) ? position : event.key).toLowerCase();
  // Shift is part of typing a sign such as "?", so it only counts with letters and named keys.
  const shift = event.shiftKey && /^[a-z]/.test(key);
  const [mod, other] = isApple ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  return [other && "other", mod && "mod", event.altKey && "alt", shift && "shift", key].filter(Boolean).join("+");
}
