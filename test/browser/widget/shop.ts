import { expect } from "bun:test";
import { widgetSnippet } from "../../../src/protocol/widget-snippet";
import { newPage } from "../../support/browser";
import { eventually } from "../../support/eventually";
import { startPorch } from "../../support/porch";

/** Porch, an operator, and a site on another origin with the widget's tag in its page. */
export async function startShop({ html = (tag) => tag, headers, lang = "en", sdkCompat, ...options } = {}) {
  const porch = await startPorch({ empty: true, ...options });
  const site = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    fetch(request) {
      const { pathname } = new URL(request.url);
      if (shop.files[pathname]) return new Response(shop.files[pathname]);
      const page = `<!doctype html><html lang="${shop.lang}"><meta charset="utf-8"><title>Shop</title>
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <body><main><h1>Shop</h1></main>${html(widgetSnippet(shop.porchUrl, porch.app.appId), shop)}`;
      return new Response(page, { headers: { "Content-Type": "text/html", ...headers?.(porch) } });
    },
  });
  porch.app = await porch.createApp({ origins: [site.url.origin, `http://shop.test:${site.port}`], sdkCompat });
  const operator = await porch.staff({ name: "Maya", role: "admin" });

  const shop = {
    porch,
    operator,
    lang,
    files: {},
    url: site.url.href,
    porchUrl: porch.url,
    /** `prepare` runs on the blank page. */
    async visit({ prepare, url = shop.url, ...pageOptions } = {}) {
      const page = await newPage(pageOptions);
      await prepare?.(page);
      await page.goto(url);
      return page;
    },
    /** Opens the chat and writes. `operator` then acts on that conversation. */
    async startChat(page, text = "Hello") {
      await openChat(page);
      await write(page, text);
      await shop.received([text]);
      await page.getByText("Sent", { exact: true }).waitFor();
    },
    conversations: async () => (await operator.ok("GET", "/conversations")).conversations,
    /** Waits until the latest conversation holds exactly these texts. */
    received: (texts) =>
      eventually(async () => {
        operator.conversationId = (await shop.conversations())[0].id;
        expect((await operator.history()).map(({ content }) => content)).toEqual(texts);
      }),
    async [Symbol.asyncDispose]() {
      await site.stop(true);
      await porch[Symbol.asyncDispose]();
    },
  };
  return shop;
}

export const GREETING = "Hi there! How can we help?";

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const input = (page) => page.getByRole("textbox", { name: "Message", exact: true });
export const said = (page, text) => page.getByRole("log").getByText(text, { exact: true });
export const openChat = (page) => page.getByRole("button", { name: "Open chat" }).click();

export async function write(page, text) {
  await input(page).fill(text);
  await input(page).press("Enter");
}

/** Waits until the chat shows exactly these texts after its greeting. */
export function expectShown(page, texts) {
  return eventually(async () => {
    const shown = await page.locator("porch-chat .bubble > :is(.plain, .rich)").allTextContents();
    expect(shown.filter((text) => text !== GREETING)).toEqual(texts);
  });
}

/** Resolves once the page has a socket that has caught up. Call it before the socket opens. */
export async function socketSynced(page) {
  const { promise, resolve } = Promise.withResolvers();
  page.on("websocket", (socket) => {
    socket.on("framereceived", ({ payload }) => payload.includes("messages:sync") && resolve());
  });
  return promise;
}
