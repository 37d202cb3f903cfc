// Word writes no <ul> or <ol>: an item is a paragraph with `mso-list` in its style and its marker as text.

export interface WordItem {
  list: string;
  level: number;
  marker: string;
}

export const WORD_ITEM_END = "</word-item>";

const PLACEHOLDER = /<word-item (\w+) (\d) (ol|ul)([^>]*)>|<\/word-item>/g;

export function wordItemOf(style: string): WordItem | undefined {
  const [, list, level] = /mso-list:\s*(l\d+)\s+level([1-9])/i.exec(style) ?? [];
  return list ? { list, level: Number(level), marker: "" } : undefined;
}

export function isWordMarker(style: string): boolean {
  return /mso-list:\s*ignore/i.test(style);
}

/** A placeholder for `joinWordItems`. A bullet is a lone symbol or "o"; a number has a digit or punctuation. */
export function wordItemStart({ list, level, marker }: WordItem): string {
  const kind = /\p{N}|\p{L}[.)、]/u.test(marker) ? `ol data-marker="${Bun.escapeHTML(marker.trim())}"` : "ul";
  return `<word-item ${list} ${level} ${kind}>`;
}

/** Turns each run of placeholders into real, nested lists. */
export function joinWordItems(html: string): string {
  const open: { list: string; level: number; tag: string }[] = [];

  const closeDeeperThan = (level: number): string => {
    let tags = "";
    while ((open.at(-1)?.level ?? 0) > level) tags += `</li></${open.pop()?.tag}>`;
    return tags;
  };

  const startItem = (list: string, level: number, tag: string, attributes = ""): string => {
    const closed = closeDeeperThan(level);
    const current = open.at(-1);
    if (current?.level === level && current.list === list && current.tag === tag)
      return `${closed}</li><li${attributes}>`;
    const replaced = closeDeeperThan(level - 1);
    open.push({ list, level, tag });
    return `${closed}${replaced}<${tag}><li${attributes}>`;
  };

  return html
    .replaceAll(`${WORD_ITEM_END}<word-item`, "<word-item")
    .replace(PLACEHOLDER, (_match, list?: string, level?: string, tag?: string, attributes?: string) =>
      list && tag ? startItem(list, Number(level), tag, attributes) : closeDeeperThan(0),
    );
}
