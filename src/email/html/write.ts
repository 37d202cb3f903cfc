import { plainToHtml } from "../../rich-text/plain-html";
import { sanitize } from "../../rich-text/sanitize";
import type { Line, ListItem, Run } from "../text/lines";

/** Lines as HTML that is safe to show. */
export function writeHtml(lines: Line[]): string {
  const writer = new BlockWriter();
  for (const line of lines) writer.add(line);
  // An image's place passes the sanitizer as text, between signs that `printable` has taken from the sender's own.
  return sanitize(writer.finish()).replace(/\ufffc(\d+):([^\ufffc<]*)\ufffc/g, '<span data-file="$1">$2</span>');
}

class BlockWriter {
  private html = "";
  private block: string | undefined;
  private items: ListItem[] = [];

  add(line: Line): void {
    const content = lineHtml(line);
    if (line.items?.length) {
      if (content) this.addToList(line.items, content);
      return;
    }
    const block = line.block ?? "p";
    if (!content && block !== "pre") {
      this.closeBlock();
      return;
    }
    this.closeItems(0);
    if (block === this.block) this.html += block === "pre" ? "\n" : "<br>";
    else {
      this.closeBlock();
      this.html += `<${block}>`;
      this.block = block;
    }
    this.html += content;
  }

  finish(): string {
    this.closeBlock();
    this.closeItems(0);
    return this.html;
  }

  private addToList(items: readonly ListItem[], content: string): void {
    this.closeBlock();
    let shared = 0;
    while (shared < items.length && items[shared] === this.items[shared]) shared++;
    const isSibling = shared < items.length && items[shared]?.list === this.items[shared]?.list;
    if (shared === items.length && shared === this.items.length) this.html += "<br>";
    this.closeItems(isSibling ? shared + 1 : shared);
    for (const [level, { list }] of items.entries()) {
      if (level >= shared) this.html += isSibling && level === shared ? "</li><li>" : `<${list.tag}><li>`;
    }
    this.items = [...items];
    this.html += content;
  }

  private closeBlock(): void {
    if (this.block) this.html += `</${this.block}>`;
    this.block = undefined;
  }

  private closeItems(level: number): void {
    for (const { list } of this.items.splice(level).reverse()) this.html += `</li></${list.tag}>`;
  }
}

function lineHtml({ runs, text }: Line): string {
  return runs ? runs.map(runHtml).join("").trimEnd() : plainToHtml(text);
}

function runHtml({ text, formats, link, file }: Run): string {
  let html = plainToHtml(text);
  if (file !== undefined) html = `\ufffc${file}:${html}\ufffc`;
  for (const format of formats) html = `<${format}>${html}</${format}>`;
  return link ? `<a href="${plainToHtml(link)}" target="_blank" rel="noopener noreferrer">${html}</a>` : html;
}
