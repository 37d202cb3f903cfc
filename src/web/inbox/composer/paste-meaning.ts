import { ListCounter } from "../../../protocol/list-counter";
import { CELL_LINE_SEPARATOR, CELL_SEPARATOR, meaningOf } from "../../../protocol/written-out";

const BLOCKS =
  "p,div,br,hr,h1,h2,h3,h4,h5,h6,ul,ol,li,dl,dt,dd,pre,blockquote,address,section,article,figure,figcaption";

/** Writes out what pasted HTML says with markup that a message cannot carry, as the server does for HTML. */
export function writeOutMeaning(page: Document): void {
  for (const element of page.querySelectorAll("img, input, li")) writeOutAttributes(element);
  for (const list of page.querySelectorAll("ol")) writeOutNumbers(list);
  keepWordNumbers(page);
  for (const table of page.querySelectorAll("table")) {
    const hasColumns = [...table.rows].some(
      (row) => [...row.cells].filter((cell) => cell.textContent.trim()).length > 1,
    );
    // Emails also use tables as mere frames, often nested.
    if (hasColumns && !table.querySelector("table")) for (const row of [...table.rows]) joinCells(row);
    else for (const cell of [...table.rows].flatMap((row) => [...row.cells])) rename(cell, "div");
  }
}

function attributesOf(element: Element): Record<string, string> {
  return Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
}

function writeOutAttributes(element: Element): void {
  const meaning = meaningOf(element.localName, attributesOf(element));
  if (element.localName !== "li") {
    element.replaceWith(meaning);
    return;
  }
  if (meaning) startWith(element, meaning);
  // Lexical would make a check list of these, on top of the boxes that are now text.
  for (const name of ["aria-checked", "class", "__lexicallisttype"]) {
    element.removeAttribute(name);
    element.parentElement?.removeAttribute(name);
  }
}

function writeOutNumbers(list: HTMLOListElement): void {
  const items = [...list.children].filter((child) => child.localName === "li");
  const counter = new ListCounter(attributesOf(list), items.length);
  const markers = items.map((item) => counter.next(attributesOf(item)));
  if (!counter.isUnusual && !list.closest("td, th")) return;
  for (const [index, item] of items.entries()) startWith(rename(item, "div"), `${markers[index]} `);
  rename(list, "div");
}

/** Word writes each marker as text. An item that a list would number otherwise stays the paragraph that it is. */
function keepWordNumbers(page: Document): void {
  let counts: number[] = [];
  for (const item of page.querySelectorAll<HTMLElement>("p[data-mso-list]")) {
    const level = Number(/level(\d)/.exec(item.dataset.msoList ?? "")?.[1] ?? 1);
    counts = item.previousElementSibling?.matches("[data-mso-list]") ? counts.slice(0, level + 1) : [];
    counts[level] = (counts[level] ?? 0) + 1;
    const marker = item.querySelector<HTMLElement>("[data-mso-list]");
    const shown = marker?.textContent.trim() ?? "";
    if (!/\p{N}|\p{L}[.)、]/u.test(shown) || shown === `${counts[level]}.`) continue;
    marker?.remove();
    item.prepend(`${shown}\u00a0`);
    for (const name of ["data-mso-list", "class"]) item.removeAttribute(name);
  }
}

/** Messages have no tables, so a row becomes a line. Its links and formats stay. */
function joinCells(row: HTMLTableRowElement): void {
  const line = row.ownerDocument.createElement("p");
  for (const [index, cell] of [...row.cells].entries()) {
    joinLines(cell);
    line.append(index > 0 ? CELL_SEPARATOR : "", rename(cell, "span"));
  }
  row.replaceWith(line);
}

function joinLines(cell: Element): void {
  let last: Text | undefined;
  let lineEnded = false;
  const visit = (node: Node): void => {
    if (node instanceof Text && node.data.trim() !== "") {
      if (last && lineEnded) {
        last.data = last.data.trimEnd() + CELL_LINE_SEPARATOR;
        node.data = node.data.trimStart();
      }
      [last, lineEnded] = [node, false];
    }
    const isBlock = node instanceof Element && node.matches(BLOCKS);
    lineEnded ||= isBlock;
    for (const child of [...node.childNodes]) visit(child);
    lineEnded ||= isBlock;
    if (isBlock) rename(node, "span");
  };
  visit(cell);
}

/** Within the item's first block, if it begins with one, so that they share a line. */
function startWith(item: Element, text: string): void {
  const first = [...item.childNodes].find((node) => node.textContent?.trim());
  (first instanceof Element && first.matches("p, div") ? first : item).prepend(text);
}

function rename(element: Element, tag: "div" | "span"): Element {
  const renamed = element.ownerDocument.createElement(tag);
  renamed.append(...element.childNodes);
  element.replaceWith(renamed);
  return renamed;
}
