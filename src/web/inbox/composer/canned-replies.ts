import { t } from "../i18n";
import { matchKey } from "../ui";
import type { ComposedContent } from "./content";
import { mapTexts, textOf } from "./content";
import { $insertContent } from "./insert-content";
import type { Suggester } from "./suggestions";

export interface CannedReply extends ComposedContent {
  id: string;
  shortcut: string;
}

/** `fill` puts values in place of a reply's variables. */
export function suggestCanned(
  replies: readonly CannedReply[],
  fill: (text: string) => string = (text) => text,
): Suggester {
  return {
    label: t("Canned replies"),
    marks: "/／",
    find: (query, atLineStart) =>
      findReplies(replies, query, atLineStart).map((reply) => ({
        id: reply.id,
        title: `/${reply.shortcut}`,
        detail: fill(textOf(reply)).slice(0, 200),
        $insert: () => $insertContent(mapTexts(reply, fill)),
      })),
  };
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
