import type { Bundle } from "./bundle";
import { securityHeaders } from "./security-headers";

/** The one HTML page behind all of the inbox's views. Its `<base>` tells the app where Porch is mounted. */
export function inboxPage(bundle: Bundle, basePath: string): Response {
  const entry = (extension: string): string | undefined =>
    [...bundle.keys()].find((path) => path.startsWith("/assets/inbox-") && path.endsWith(extension))?.slice(1);

  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1, viewport-fit=cover, interactive-widget=resizes-content">
<meta name="color-scheme" content="light dark">
<meta name="robots" content="noindex">
<base href="${Bun.escapeHTML(basePath)}/">
<title>Porch</title>
<link rel="icon" type="image/svg+xml" href="favicon.svg">
<link rel="apple-touch-icon" href="icon-192.png">
<link rel="manifest" href="manifest.json">
<link rel="stylesheet" href="${entry(".css")}">
<script type="module" src="${entry(".js")}"></script>
</head>
<body>
<div id="root"></div>
<noscript>Porch's inbox needs JavaScript.</noscript>
</body>
</html>
`;
  return new Response(html, {
    headers: { ...securityHeaders, "Content-Type": "text/html;charset=utf-8", "Cache-Control": "no-cache" },
  });
}
