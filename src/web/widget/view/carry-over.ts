const FIELDS = "textarea, input:not([type=file], [type=radio])";

/** Notes the text, caret and focus in a view. The returned function restores them after a move, or in a new view. */
export function carryOver(from: HTMLElement): (to: HTMLElement) => void {
  const fieldsOf = (host: HTMLElement): HTMLTextAreaElement[] => [
    ...(host.shadowRoot?.querySelectorAll<HTMLTextAreaElement>(FIELDS) ?? []),
  ];
  const scrollerOf = (host: HTMLElement): Element | null | undefined => host.shadowRoot?.querySelector(".timeline");
  const focused = from.shadowRoot?.activeElement;
  const fields = fieldsOf(from);
  const top = scrollerOf(from)?.scrollTop;

  return (to) => {
    scrollerOf(to)?.scrollTo({ top });
    if (focused)
      to.shadowRoot?.querySelector<HTMLElement>(focused.matches(".launcher") ? ".launcher" : ".panel")?.focus();
    fieldsOf(to).forEach((field, index) => {
      const old = fields[index];
      if (!old) return;
      if (old !== field) field.value = old.value;
      if (old !== focused) return;
      field.focus({ preventScroll: true });
      field.setSelectionRange(old.selectionStart, old.selectionEnd);
    });
  };
}
