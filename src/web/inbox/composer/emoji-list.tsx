import type { ReactNode } from "react";
import { useState } from "react";
import groups from "unicode-emoji-json/data-by-group.json";
import { t } from "../i18n";
import { readStored, writeStored } from "../state";
import { matchKey, TextInput } from "../ui";

/** Newer ones show as boxes on many systems still in use. */
const NEWEST_VERSION = 14;
const RECENT = 16;
const ALL = groups
  .flatMap(({ emojis }) => emojis)
  .filter(({ emoji_version }) => Number(emoji_version) <= NEWEST_VERSION);
const USUAL = "👍 🙂 😊 🙏 🎉 ❤️ 👋 ✅";

export default function EmojiList({ onPick }: { onPick: (emoji: string) => void }): ReactNode {
  const [typed, setTyped] = useState("");
  const recent = (readStored("emoji") ?? USUAL).split(" ");
  const words = matchKey(typed).split(/\s+/);
  const found = ALL.filter(({ name }) => words.every((word) => name.toLowerCase().includes(word)));
  const shown = new Set([...recent.flatMap((emoji) => found.filter((each) => each.emoji === emoji)), ...found]);

  function pick(emoji: string): void {
    writeStored("emoji", [...new Set([emoji, ...recent])].slice(0, RECENT).join(" "));
    onPick(emoji);
  }

  return (
    <div className="emoji-list">
      <TextInput
        type="search"
        autoFocus
        aria-label={t("Search emoji")}
        placeholder={t("Search by English name")}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={(event) => {
          const [first] = shown;
          if (event.key !== "Enter" || event.nativeEvent.isComposing || !first) return;
          event.preventDefault();
          pick(first.emoji);
        }}
      />
      <div>
        {[...shown].map(({ emoji, name }) => (
          <button key={emoji} type="button" title={name} aria-label={name} onClick={() => pick(emoji)}>
            {emoji}
          </button>
        ))}
      </div>
    </div>
  );
}
