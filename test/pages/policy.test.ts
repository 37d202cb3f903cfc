import { expect, test } from "bun:test";
import { securityHeaders } from "../../src/pages";
import { newPage } from "../support/browser";

test.each([
  ["an inline script", "<script>document.title = 'ran'</script>", "Content Security Policy"],
  ["an inline style", '<p style="color: red">Hi</p>', "Content Security Policy"],
  ["an uncaught error", '<script src="/throws.js"></script>', "Broken on purpose"],
])("a page with %s fails its browser test", async (_fault, html, report) => {
  using server = Bun.serve({
    port: 0,
    hostname: "127.0.0.1",
    routes: {
      "/": new Response(html, { headers: { ...securityHeaders, "Content-Type": "text/html" } }),
      "/throws.js": new Response("throw new Error('Broken on purpose')", {
        headers: { "Content-Type": "text/javascript" },
      }),
    },
  });
  const page = await newPage();
  await page.goto(server.url.href);

  expect(await page.title()).toBe("");
  expect(await page[Symbol.asyncDispose]().then(undefined, ({ message }) => message)).toContain(report);
});
