/** Unlike a <style> element, a constructed sheet needs nothing from the page's Content-Security-Policy. */
export function addStyles(shadow: ShadowRoot, styles: string): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);
  shadow.adoptedStyleSheets = [...shadow.adoptedStyleSheets, sheet];
}
