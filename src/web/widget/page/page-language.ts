/** Reports the language to speak, now and whenever `<html lang>` changes it. */
export function followPageLanguage(
  fixed: string | undefined,
  onChange: (tag: string) => void,
  signal?: AbortSignal,
): void {
  let current: string | undefined;
  const check = (): void => {
    const tag = fixed || document.documentElement?.lang || navigator.language;
    if (tag === current) return;
    current = tag;
    onChange(tag);
  };
  const observer = new MutationObserver(check);
  observer.observe(document, { subtree: true, attributeFilter: ["lang"] });
  signal?.addEventListener("abort", () => observer.disconnect());
  check();
}
