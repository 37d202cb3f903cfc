/** Where Porch is mounted, from the page's `<base>`: "" or like "/support". */
export const basePath = new URL(document.baseURI).pathname.replace(/\/$/, "");
