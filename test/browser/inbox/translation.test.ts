import { expect, test } from "bun:test";
import { signedInPage } from "../../support/inbox";
import { navigate } from "../../support/navigate";
import { startPorch } from "../../support/porch";
import { button, expectHistory, rows, visitorWrites, write } from "./screen";

/** A stand-in for the browser's translator, which needs its maker's servers. It "translates" into capitals. */
function keepTranslating(joinsNeighbours) {
  function translate() {
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) texts.push(walker.currentNode);
    for (const text of texts) {
      if (
        !text.data.trim() ||
        !text.parentElement ||
        text.parentElement.closest("font, textarea, option, svg, [translate=no]")
      )
        continue;
      const run = [text];
      while (joinsNeighbours && run.at(-1).nextSibling instanceof Text) run.push(run.at(-1).nextSibling);
      const font = document.createElement("font");
      font.append(run.map(({ data }) => data.toUpperCase()).join(""));
      if (joinsNeighbours) text.parentNode.insertBefore(font, text);
      else text.parentNode.replaceChild(font, text);
      for (const each of run) each.remove();
    }
  }
  addEventListener("DOMContentLoaded", () => setInterval(translate, 10));
}

test.each([
  ["one by one", false],
  ["in runs", true],
])(
  "the inbox goes on, and shows what is current, while the browser translates its texts %s",
  async (_, joinsNeighbours) => {
    await using porch = await startPorch();
    const [admin, ben] = [await porch.staff({ role: "admin" }), await porch.staff({ name: "Ben" })];
    const visitor = await visitorWrites(porch, "Hello");
    await using page = await signedInPage(porch, admin);
    await page.addInitScript(keepTranslating, joinsNeighbours);
    await page.goto(`${porch.url}/inbox`);
    const translated = (text) => page.getByText(text).first().waitFor();

    await rows(page).first().click();
    await translated(/^ACCEPT$/);
    await button(page, "ACCEPT").click();
    await translated(/^ASSIGNED TO YOU$/);
    await ben.in(visitor.conversationId).act("transfer", { userId: ben.id });
    await translated(/^ASSIGNED TO BEN$/);
    await button(page, "TAKE OVER").click();
    await translated(/^ASSIGNED TO YOU$/);
    await write(page, "Done");
    await expectHistory(visitor, ["Hello", "Done"]);
    await translated(/^SENT$/);
    await visitorWrites(porch, "One more");
    await translated(/^ALL OPEN 2$/);
    await button(page, "RESOLVE").click();
    await translated(/^RESOLVED: /);
    await translated(/^ALL OPEN 1$/);

    for (const path of ["/chats", "/search?q=hello", "/reports", "/settings/profile"]) {
      await navigate(page, path);
      await page.locator("h1 font").first().waitFor();
    }
    await page.getByLabel("Name").fill("Ada");
    await button(page, "SAVE").click();
    await translated(/PROFILE SAVED/);
    for (const link of await page.getByRole("navigation", { name: "Settings" }).getByRole("link").all()) {
      await link.click();
      await page.locator("h1 font:visible").first().waitFor();
    }
    expect(await page.getByText("Something went wrong").count()).toBe(0);
  },
  60_000,
);
