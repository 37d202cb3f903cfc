import { type LucideIcon, UserRound } from "lucide-react";
import type { CSSProperties, ReactNode } from "react";
import "./avatar.css";

const hues = [20, 50, 85, 145, 185, 235, 275, 335];
const graphemes = new Intl.Segmenter();

interface AvatarProps {
  name?: string | null;
  /** Picks the colour. Pass an id, so that it outlives a change of name. */
  seed?: string;
  icon?: LucideIcon;
  size?: number;
  /** A photo, shown in place of the initials. */
  src?: string;
  status?: "online" | "away";
}

/** Decorative: the name belongs in the text beside it. */
export function Avatar({ name, seed, icon, size = 32, status, src }: AvatarProps): ReactNode {
  const letters = initials(name ?? "").slice(0, size < 24 ? 1 : 2);
  const Icon = icon ?? (letters.length === 0 ? UserRound : undefined);
  const style = { "--size": `${size}px`, "--hue": hueOf(seed ?? name ?? "") } as CSSProperties;
  return (
    <span
      className="avatar"
      style={style}
      data-status={status}
      data-initials={Icon || src ? "" : letters.join("")}
      aria-hidden
    >
      {src ? <img src={src} alt="" /> : Icon && <Icon />}
    </span>
  );
}

function initials(name: string): string[] {
  const words = name.split(/\s+/).filter(Boolean);
  const outer = words.length > 2 ? [words[0], words.at(-1)] : words;
  return outer.map((word = "") => graphemes.segment(word).containing(0)?.segment.toUpperCase() ?? "");
}

function hueOf(seed: string): number | undefined {
  let hash = 0;
  for (let index = 0; index < seed.length; index++) hash = (hash * 31 + seed.charCodeAt(index)) % 65521;
  return hues[hash % hues.length];
}
