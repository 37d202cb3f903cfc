import type { ReactNode } from "react";
import "./kbd.css";

export const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

const names: Record<string, string> = {
  mod: isApple ? "⌘" : "Ctrl",
  alt: isApple ? "⌥" : "Alt",
  shift: "Shift",
  enter: "Enter",
  escape: "Esc",
  arrowup: "↑",
  arrowdown: "↓",
};

export function keyName(key: string): string {
  return names[key.toLowerCase()] ?? key.toUpperCase();
}

/** Shows keys written as for `useShortcut`: "e", "mod+k", or the sequence "g i". */
export function Kbd({ keys }: { keys: string }): ReactNode {
  const [first = "", ...later] = keys.split(" ");
  return (
    <span className="kbd">
      {first.split("+").map((key) => (
        <kbd key={key}>{keyName(key)}</kbd>
      ))}
      {later.length > 0 && (
        <>
          then <Kbd keys={later.join(" ")} />
        </>
      )}
    </span>
  );
}
