import { $isCodeNode } from "@lexical/code";
import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { $addUpdateTag, BLUR_COMMAND, COMMAND_PRIORITY_CRITICAL, HISTORY_PUSH_TAG, KEY_DOWN_COMMAND } from "lexical";
import { type AriaAttributes, type ReactNode, useEffect, useId, useState } from "react";
import { matchKey } from "../ui";
import { type ComposedContent, textOf } from "./content";
import { $insertContent } from "./insert-content";
import { $currentBlock, $lineStartsWith, $range, $textBeforeCaret } from "./lines";
import { useCommand } from "./use-command";
import { belongsToIme } from "./use-keys";
import "./canned-replies.css";

export interface CannedReply extends ComposedContent {
  id: string;
  shortcut: string;
}

/** The list that opens under `/`, and the attributes that tie the editor to it. */
export function useCannedReplies(replies: readonly CannedReply[]): { list: ReactNode; aria: AriaAttributes } {
  const [editor] = useLexicalComposerContext();
  const id = useId();
  const [{ query, atLineStart, active }, setSearch] = useState<Search>(closed);
  const matches = query === undefined ? [] : findReplies(replies, query, atLineStart);

  useEffect(
    () =>
      editor.registerUpdateListener(({ editorState, dirtyLeaves }) => {
        const next = editorState.read($readSearch);
        // Only typing opens the list, so that it stays shut after Escape.
        setSearch((now) => (now.query === next.query || (now === closed && dirtyLeaves.size === 0) ? now : next));
      }),
    [editor],
  );

  function choose(reply: CannedReply): void {
    setSearch(closed);
    editor.update(() => {
      const selection = $range();
      const typed = $readSearch().query;
      if (!selection || typed === undefined) return;
      $addUpdateTag(HISTORY_PUSH_TAG);
      selection.anchor.set(selection.anchor.key, selection.anchor.offset - typed.length - 1, "text");
      selection.removeText();
      $insertContent(reply);
    });
  }

  useCommand(BLUR_COMMAND, () => {
    setSearch(closed);
    return false;
  });
  useCommand(
    KEY_DOWN_COMMAND,
    (event) => {
      const reply = matches[active];
      if (!reply || belongsToIme(event) || event.shiftKey) return false;
      const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
      if (step !== undefined) setSearch({ query, atLineStart, active: (active + step) % matches.length });
      else if (event.key === "Enter" || event.key === "Tab") choose(reply);
      else if (event.key === "Escape") setSearch(closed);
      else return false;
      event.preventDefault();
      return true;
    },
    COMMAND_PRIORITY_CRITICAL,
  );

  if (matches.length === 0) return { list: null, aria: {} };
  return {
    aria: { "aria-controls": id, "aria-activedescendant": `${id}-${active}`, "aria-autocomplete": "list" },
    list: (
      <div id={id} className="canned-replies" role="listbox" aria-label="Canned replies" tabIndex={-1}>
        {matches.map((reply, index) => (
          <button
            key={reply.id}
            ref={index === active ? reveal : undefined}
            id={`${id}-${index}`}
            type="button"
            role="option"
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => choose(reply)}
          >
            <strong className="truncate">/{reply.shortcut}</strong>
            <bdi className="truncate muted">{textOf(reply).slice(0, 200)}</bdi>
          </button>
        ))}
      </div>
    ),
  };
}

function reveal(option: HTMLElement | null): void {
  option?.scrollIntoView({ block: "nearest" });
}

interface Search {
  query?: string;
  atLineStart: boolean;
  active: number;
}

const closed: Search = { atLineStart: false, active: 0 };

function $readSearch(): Search {
  const query = /(?:^|\s)[/／]([^\s/／]*)$/.exec($textBeforeCaret())?.[1];
  if (query === undefined || $isCodeNode($currentBlock())) return closed;
  return { query, atLineStart: $lineStartsWith(/^[/／]\S*$/), active: 0 };
}

/** Within a sentence only a shortcut's beginning counts, so that Enter after a path like /help still sends. */
function findReplies(replies: readonly CannedReply[], query: string, atLineStart: boolean): CannedReply[] {
  const wanted = matchKey(query);
  // Of two shortcuts that differ only in an accent, the one that was typed comes first.
  const isTyped = ({ shortcut }: CannedReply): number => Number(shortcut === query.normalize());
  const byShortcut = replies
    .filter(({ shortcut }) => matchKey(shortcut).startsWith(wanted))
    .sort((one, other) => isTyped(other) - isTyped(one) || one.shortcut.localeCompare(other.shortcut));
  const byText = atLineStart ? replies.filter((reply) => matchKeyOf(reply).includes(wanted)) : [];
  return [...new Set([...byShortcut, ...byText])].slice(0, 50);
}

const matchKeys = new WeakMap<CannedReply, string>();

/** Remembered, since a thousand long replies would otherwise be folded at every keystroke. */
export function matchKeyOf(reply: CannedReply): string {
  const key = matchKeys.get(reply) ?? matchKey(`/${reply.shortcut} ${textOf(reply)}`);
  matchKeys.set(reply, key);
  return key;
}
