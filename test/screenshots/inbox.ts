// Takes docs/images/inbox.png from the running product: `bun test/screenshots/inbox.ts`.
import { closeBrowser } from "../support/browser";
import { signedInPage } from "../support/inbox";
import { startPorch } from "../support/porch";
import { stageScene } from "./scene";

await using porch = await startPorch({ empty: true });
const { me, id } = await stageScene(porch);
const page = await signedInPage(porch, me);
await page.setViewportSize({ width: 1440, height: 900 });
await page.goto(`${porch.url}/inbox/${id}`);
await page.getByText("Seen", { exact: true }).waitFor();
await page.getByRole("textbox", { name: "Reply" }).fill("Of course. I'll write it myself");
await page.getByRole("link", { name: /moka pot/ }).waitFor();
await page.locator(".queue-row[aria-current]:not([data-unread])").waitFor();
await page.screenshot({ path: `${import.meta.dir}/../../docs/images/inbox.png`, caret: "initial" });
await closeBrowser();
