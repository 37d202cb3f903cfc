type Child = Node | string | false | null | undefined;
type Props<Tag extends keyof HTMLElementTagNameMap> = Partial<HTMLElementTagNameMap[Tag]>;

/** Makes an element. Children that are strings stay text. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  props: Props<Tag> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = Object.assign(document.createElement(tag), className && { className }, props);
  node.append(...(children.filter(Boolean) as (Node | string)[]));
  return node;
}

export function button(className: string, onclick: () => unknown, ...children: Child[]): HTMLButtonElement {
  return el("button", className, { type: "button", onclick }, ...children);
}

/** Leaves equal text alone, so that a screen reader does not announce it again. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Like `replaceChildren`, but what stays is not touched: it keeps its focus and selection. */
export function setChildren(parent: Element, nodes: Element[]): void {
  const wanted = new Set(nodes);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const node of nodes) {
    if (node === next) next = node.nextElementSibling;
    else parent.insertBefore(node, next);
  }
}

/** Keeps a name from reordering the sentence around it when the two run in different directions. */
export function isolate(name: string): string {
  return /[\u0590-\u08ff]/.test(name) ? `\u2068${name}\u2069` : name;
}

/** Whether the key belongs to an input method. Safari ends the composition first, and leaves only the 229. */
export function isComposing(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/** A submit handler that ignores further submits until `submit` has finished. */
export function onceAtATime(submit: () => Promise<unknown>): (event: Event) => Promise<void> {
  let isBusy = false;
  return async (event) => {
    event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    await submit();
    isBusy = false;
  };
}
