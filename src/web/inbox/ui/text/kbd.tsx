import type { ReactNode } from "react";
import "./kbd.css";

export const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

const names: Record<string, string> = {
  mod: isApple ? "⌘" : "Ctrl",
  alt: isApple ? "⌃⌥" : "Alt",
  shift: "Shift",
  enter: "Enter",
  escape: "Esc",
  arrowup: "↑",
  arrowdown: "↓",
};

export function keyName(key: string): string {
  return names[key.toLowerCase()] ?? key.toUpperCase();
}

/** Shows keys written as for `useShortcut`: "alt+e" or "mod+k". */
export function Kbd({ keys }: { keys: string }): ReactNode {
  return (
    <span className="kbd">
      {keys.split("+").map((key) => (
        <kbd key={key}>{keyName(key)}</kbd>
      ))}
    </span>
  );
}
