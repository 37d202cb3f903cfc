/**
 * A browser translates a page by putting <font> elements in the place of its text nodes. React goes on using the nodes
 * that it made: it throws when it removes one or inserts before one, and its changes to one never show. So a node is put
 * back the moment React touches it, and the browser then translates it afresh.
 */
export function surviveTranslation(): void {
  const standInOf = new WeakMap<Node, StandIn>();

  function putBack(text: Node | null): void {
    const standIn = text && standInOf.get(text);
    if (!standIn || text.parentNode) return;
    standIn.fonts[0]?.before(...standIn.texts.filter((each) => !each.parentNode));
    for (const font of standIn.fonts) font.remove();
    for (const each of standIn.texts) standInOf.delete(each);
  }

  function follow(records: MutationRecord[]): void {
    for (const standIn of standInsIn(records)) {
      for (const text of standIn.texts) {
        standInOf.set(text, standIn);
        observer.observe(text, { characterData: true });
      }
    }
    for (const { type, target } of records) if (type === "characterData") putBack(target);
  }

  const observer = new MutationObserver(follow);
  observer.observe(document.body, { childList: true, subtree: true });

  /** Whether `child` is in `parent`, once any translation of it is undone. */
  function reclaim(parent: Node, child: Node): boolean {
    if (child.parentNode === parent) return true;
    follow(observer.takeRecords());
    putBack(child);
    return child.parentNode === parent;
  }

  // A translator may also move an element into a <font>, or drop a text that the other language does not need.
  const { insertBefore, removeChild } = Node.prototype;
  Node.prototype.removeChild = function <Child extends Node>(this: Node, child: Child): Child {
    if (reclaim(this, child)) removeChild.call(this, child);
    else if (this.contains(child)) child.parentNode?.removeChild(child);
    return child;
  };
  Node.prototype.insertBefore = function <Added extends Node>(this: Node, added: Added, next: Node | null): Added {
    const before = !next || reclaim(this, next) ? next : [...this.childNodes].find((child) => child.contains(next));
    insertBefore.call(this, added, before ?? null);
    return added;
  };
}

/** Text nodes that stood side by side, and the elements that took their place. */
interface StandIn {
  texts: Node[];
  fonts: Element[];
}

function standInsIn(records: MutationRecord[]): Set<StandIn> {
  const added = new Set<Node | null>(records.flatMap(({ addedNodes }) => [...addedNodes].filter(isFont)));
  const byFont = new Map<Node, StandIn>();
  if (added.size === 0) return new Set();
  for (const { addedNodes, removedNodes, previousSibling, nextSibling } of records) {
    const texts = [...removedNodes].filter((node) => node instanceof Text);
    const replacing = [...addedNodes].filter(isFont);
    const beside = [previousSibling, nextSibling].filter(isFont).filter((font) => added.has(font));
    const neighbour = beside.find((font) => !byFont.has(font)) ?? beside[0];
    const [first, ...more] = replacing.length > 0 ? replacing : [neighbour];
    if (!first || texts.length === 0) continue;
    const standIn = byFont.get(first) ?? { texts: [], fonts: [first, ...more.filter(isFont)] };
    standIn.texts.push(...texts);
    for (const font of standIn.fonts) byFont.set(font, standIn);
  }
  return new Set(byFont.values());
}

function isFont(node: Node | null | undefined): node is Element {
  return node?.nodeName === "FONT";
}
