import { widgetSnippet } from "../protocol/widget-snippet";
import styles from "./demo.css" with { type: "text" };
import { securityHeaders } from "./security-headers";

export interface Demo {
  applicationId: string;
  name: string;
  /** The corner to keep clear. */
  position: string;
  porchUrl: string;
  basePath: string;
}

/** A stand-in for the application's site. */
export function demoPage({ applicationId, name, position, porchUrl, basePath }: Demo): Response {
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="robots" content="noindex">
<base href="${Bun.escapeHTML(basePath)}/">
<title>Try the chat · Porch</title>
<link rel="icon" type="image/svg+xml" href="favicon.svg">
<link rel="stylesheet" href="demo.css">
<script src="widget.js" data-app-id="${applicationId}" data-open async></script>
</head>
<body>
<main data-widget="${position}">
<header><img src="favicon.svg" alt="" width="28" height="28"><span>Demo page for <bdi>${Bun.escapeHTML(name)}</bdi></span></header>
<h1>Be your own first visitor</h1>
<p>This is the real chat, as people on your site will see it.</p>
<ol>
<li>Write a message in the chat.</li>
<li><a href="inbox" target="_blank">Open the inbox</a> and answer it.</li>
<li>Paste this tag into your site.<code>${Bun.escapeHTML(widgetSnippet(porchUrl, applicationId))}</code></li>
</ol>
</main>
</body>
</html>
`;
  return new Response(html, {
    headers: { ...securityHeaders, "Content-Type": "text/html;charset=utf-8", "Cache-Control": "no-cache" },
  });
}

export function demoStyles(): Response {
  return new Response(styles, { headers: { "Content-Type": "text/css;charset=utf-8", "Cache-Control": "no-cache" } });
}
