import { $isCodeNode } from "@lexical/code";
import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { $addUpdateTag, BLUR_COMMAND, COMMAND_PRIORITY_CRITICAL, HISTORY_PUSH_TAG, KEY_DOWN_COMMAND } from "lexical";
import { type AriaAttributes, type ReactNode, useEffect, useId, useState } from "react";
import { $currentBlock, $lineStartsWith, $range, $textBeforeCaret } from "./lines";
import { useCommand } from "./use-command";
import { belongsToIme } from "./use-keys";
import "./suggestions.css";

export interface Suggested {
  id: string;
  title: string;
  detail?: string;
  /** Runs once what was typed, its mark included, has been taken out. */
  $insert(): void;
}

/** A kind of list that opens under a mark, such as `/` or `@`. */
export interface Suggester {
  label: string;
  /** The mark in its narrow and its full-width form. */
  marks: string;
  find(query: string, atLineStart: boolean): Suggested[];
}

interface Search {
  /** What has been typed, from the mark on. */
  typed?: string;
  atLineStart: boolean;
  active: number;
}

const closed: Search = { atLineStart: false, active: 0 };

/** The list that is open, and the attributes that tie the editor to it. */
export function useSuggestions(suggesters: Suggester[]): { list: ReactNode; aria: AriaAttributes } {
  const [editor] = useLexicalComposerContext();
  const id = useId();
  const [{ typed, atLineStart, active }, setSearch] = useState<Search>(closed);
  const suggester = typed && suggesters.find(({ marks }) => marks.includes(typed.charAt(0)));
  const matches = suggester ? suggester.find(typed.slice(1), atLineStart) : [];

  useEffect(
    () =>
      editor.registerUpdateListener(({ editorState, dirtyLeaves }) => {
        const next = editorState.read($readSearch);
        // Only typing opens the list, so that it stays shut after Escape.
        setSearch((now) => (now.typed === next.typed || (now === closed && dirtyLeaves.size === 0) ? now : next));
      }),
    [editor],
  );

  function choose(match: Suggested): void {
    setSearch(closed);
    editor.update(() => {
      const selection = $range();
      const typed = $readSearch().typed;
      if (!selection || typed === undefined) return;
      $addUpdateTag(HISTORY_PUSH_TAG);
      selection.anchor.set(selection.anchor.key, selection.anchor.offset - typed.length, "text");
      selection.removeText();
      match.$insert();
    });
  }

  useCommand(BLUR_COMMAND, () => {
    setSearch(closed);
    return false;
  });
  useCommand(
    KEY_DOWN_COMMAND,
    (event) => {
      const match = matches[active];
      if (!match || belongsToIme(event) || event.shiftKey) return false;
      const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
      if (step !== undefined) setSearch({ typed, atLineStart, active: (active + step) % matches.length });
      else if (event.key === "Enter" || event.key === "Tab") choose(match);
      else if (event.key === "Escape") setSearch(closed);
      else return false;
      event.preventDefault();
      return true;
    },
    COMMAND_PRIORITY_CRITICAL,
  );

  if (!suggester || matches.length === 0) return { list: null, aria: {} };
  return {
    aria: { "aria-controls": id, "aria-activedescendant": `${id}-${active}`, "aria-autocomplete": "list" },
    list: (
      <div id={id} className="suggestions" role="listbox" aria-label={suggester.label} tabIndex={-1}>
        {matches.map((match, index) => (
          <button
            key={match.id}
            ref={index === active ? reveal : undefined}
            id={`${id}-${index}`}
            type="button"
            role="option"
            aria-selected={index === active}
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => choose(match)}
          >
            <strong className="truncate">{match.title}</strong>
            <bdi className="truncate muted">{match.detail}</bdi>
          </button>
        ))}
      </div>
    ),
  };
}

function reveal(option: HTMLElement | null): void {
  option?.scrollIntoView({ block: "nearest" });
}

function $readSearch(): Search {
  const typed = /(?:^|\s)([/／@＠][^\s/／@＠]*)$/.exec($textBeforeCaret())?.[1];
  if (typed === undefined || $isCodeNode($currentBlock())) return closed;
  return { typed, atLineStart: $lineStartsWith(/^\S+$/), active: 0 };
}
