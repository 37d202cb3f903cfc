import { useEffect, useEffectEvent } from "react";
import { t } from "../i18n";
import { observable } from "../state";
import { isApple } from "../ui/text/kbd";
import { hasOverlay, isField } from "./focus";

/** No key that types can be bound, so prose is never taken for a command, wherever the focus is. */
export type Keys = `${"alt" | "mod"}+${string}` | "escape";

export interface Shortcut {
  /** Without any, it is only in the command palette. */
  keys?: Keys;
  description: string;
  group: string;
  repeats: boolean;
  run: () => void;
}

interface ShortcutOptions {
  group?: string;
  enabled?: boolean;
  /** Runs again while the keys are held. An action must not, or it would reach the next conversation too. */
  repeats?: boolean;
}

/** The shortcuts of everything on screen. Of two with the same keys, the later one wins. */
export const shortcuts = observable<Shortcut[]>([]);

/** Binds keys such as "alt+e" or "mod+k" while the component is mounted, and lists them in the help. */
export function useShortcut(keys: Keys, description: string, handler: () => void, options: ShortcutOptions = {}): void {
  const { group = t("This view"), enabled = true, repeats = false } = options;
  const run = useEffectEvent(handler);
  useEffect(() => {
    if (!enabled) return;
    const shortcut = { keys, description, group, repeats, run: () => run() };
    shortcuts.set([...shortcuts.get(), shortcut]);
    return () => shortcuts.set(shortcuts.get().filter((other) => other !== shortcut));
  }, [keys, description, group, enabled, repeats]);
}

/** Offers these in the command palette while the component is mounted. */
export function useCommands(group: string, commands: { description: string; run: () => unknown }[]): void {
  const run = useEffectEvent((index: number) => void commands[index]?.run());
  const descriptions = JSON.stringify(commands.map(({ description }) => description));
  useEffect(() => {
    const added = (JSON.parse(descriptions) as string[]).map(
      (description, index): Shortcut => ({ description, group, repeats: false, run: () => run(index) }),
    );
    shortcuts.set([...shortcuts.get(), ...added]);
    return () => shortcuts.set(shortcuts.get().filter((other) => !added.includes(other)));
  }, [group, descriptions]);
}

export function shortcutFor(event: KeyboardEvent): Shortcut | undefined {
  // Autofill sends key events that have no key. On Windows, Alt with the number pad types a character by its code.
  if (!event.key || event.isComposing || event.code.startsWith("Numpad") || hasOverlay()) return undefined;
  if (event.key === "Escape" && isField(event.target)) return undefined;
  const keys = keysOf(event);
  return shortcuts.get().findLast((shortcut) => shortcut.keys === keys);
}

export function listenForShortcuts(): () => void {
  function onKeyDown(event: KeyboardEvent): void {
    const shortcut = event.defaultPrevented ? undefined : shortcutFor(event);
    if (!shortcut) return;
    event.preventDefault();
    if (shortcut.repeats || !event.repeat) shortcut.run();
  }

  addEventListener("keydown", onKeyDown);
  return () => removeEventListener("keydown", onKeyDown);
}

function keysOf(event: KeyboardEvent): string {
  // Option on a Mac and many layouts change the character; the key's position still tells which one was meant.
  const position = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
  const key = (position && !/^[a-z]$/i.test(event.key) ? position : event.key).toLowerCase();
  const { altKey, ctrlKey, metaKey, shiftKey } = event;
  // On a Mac, Option alone types characters such as @ and ń, so there "alt" is Control with Option.
  const [mod, alt, other] = isApple ? [metaKey, altKey && ctrlKey, altKey !== ctrlKey] : [ctrlKey, altKey, metaKey];
  return [other && "other", mod && "mod", alt && "alt", shiftKey && "shift", key].filter(Boolean).join("+");
}
