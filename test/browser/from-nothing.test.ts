import { expect, test } from "bun:test";
import { readdirSync } from "node:fs";
// Playwright drives only its own build of Firefox. Puppeteer drives a stock one, over WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { ensureChromium } from "../support/chromium";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { ensureFirefox } from "../support/firefox";

const BROWSERS = {
  Chromium: { browser: "chrome", executablePath: await ensureChromium(), args: ["--no-sandbox", "--disable-gpu"] },
  Firefox: { browser: "firefox", executablePath: await ensureFirefox(), protocol: "webDriverBiDi" },
};

const withText = (page, tag, text) => page.locator(`xpath///${tag}[normalize-space() = "${text}"]`);

async function submit(page, fields, button) {
  for (const [label, value] of Object.entries(fields)) {
    await withText(page, "label", label).click();
    await page.keyboard.type(value);
  }
  await withText(page, "button", button).click();
}

test.each(Object.keys(BROWSERS))(
  "in %s, the executable goes from an empty folder through setup to a visitor's message and a rich reply",
  async (name) => {
    await using porch = await installPorch();
    expect(readdirSync(porch.cwd)).toEqual(["porch"]);
    const server = await porch.serve();
    const setupLink = await eventually(() => /set it up:\s+(\S+)\n/.exec(server.output)[1]);
    await using browser = await puppeteer.launch({ ...BROWSERS[name], timeout: 90_000 });
    const errors = [];
    const open = async (url) => {
      const page = await (await browser.createBrowserContext()).newPage();
      page.on("pageerror", (error) => errors.push(error.message));
      await page.setViewport({ width: 1360, height: 850 });
      await page.goto(url);
      return page;
    };

    const inbox = await open(setupLink);
    const account = { "Your name": "Ada", Email: "ada@shop.example", Password: "correct horse battery" };
    await submit(inbox, account, "Create my account");
    await submit(inbox, { Name: "Shop", "Website address": "shop.example" }, "Continue");
    const demoLink = await withText(inbox, "a", "Open the demo page")
      .map((link) => link.href)
      .wait();

    const site = await open(demoLink);
    await site.locator("porch-chat >>> .composer textarea").click();
    await site.keyboard.type("Où est ma commande?\n");

    await inbox.bringToFront();
    await withText(inbox, "a", "Answer it").click();
    await inbox.waitForSelector("[role=log] ::-p-text(Où est ma commande?)");
    await inbox.locator("[contenteditable=true]").click();
    await inbox.keyboard.type("It ships **today** by post\n");

    await site.bringToFront();
    const bold = await site.waitForSelector("porch-chat >>> [role=log] p b", { visible: true });
    expect(await bold.evaluate((element) => element.parentElement.innerHTML)).toBe("It ships <b>today</b> by post");
    expect(errors).toEqual([]);
  },
  180_000,
);
