import { expect, test } from "bun:test";
import { setupLink } from "../../../src/core/staff/setup";
import { expectAccessible, newPage } from "../../support/browser";
import { PASSWORD, startPorch } from "../../support/porch";
import { button, heading, shown, submit } from "./screen";

const EMAIL = "ada@shop.example";
const firstCatchUp = (page) => page.waitForResponse(/conversations\?limit=30/, { timeout: 0 }).catch(() => {});

/** Pastes the request on screen into a shell, once the inbox is listening. */
async function runCurl(page, listening) {
  await listening;
  const shell = Bun.spawn(["sh", "-c", await shown(page, "curl request")], { env: { PATH: process.env.PATH } });
  return JSON.parse(await shell.stdout.text()).message;
}

test("first run leads from the setup link to answering the curl request and the demo page", async () => {
  await using porch = await startPorch({ empty: true, rateLimits: true });
  await using page = await newPage();
  await page.goto(porch.url);
  await page.getByText("Porch has no admin yet").waitFor();
  const link = await setupLink(porch.core, porch.server.site.url);

  const listening = firstCatchUp(page);
  await page.goto(link);
  await heading(page, "Welcome to Porch").waitFor();
  await expectAccessible(page);
  await submit(page, { "Your name": "Ada", Email: EMAIL, Password: PASSWORD }, "Create my account");
  await heading(page, "Add your website").waitFor();
  await expectAccessible(page);
  await submit(page, { Name: "Shop", "Website address": "shop.example/cart" }, "Continue");
  await heading(page, "Porch is ready").waitFor();
  await expectAccessible(page);
  const [application] = porch.core.directory.applications().values();
  expect(application.origins).toEqual(["https://shop.example"]);
  expect(await shown(page, "script tag")).toBe(
    `<script src="${porch.url}/widget.js" data-app-id="${application.id}" async></script>`,
  );

  expect(await runCurl(page, listening)).toMatchObject({ content: "Hello from curl" });
  await page.getByRole("link", { name: "Answer it" }).click();
  await page.getByRole("log").getByText("Hello from curl").waitFor();

  await page.goBack();
  const opening = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Open the demo page" }).click();
  const demo = await opening;
  await demo.getByRole("textbox").fill("Anyone there?");
  await demo.keyboard.press("Enter");
  await page.getByRole("link", { name: "Answer it" }).click();
  await page.getByRole("textbox", { name: /reply/i }).fill("Right here");
  await page.keyboard.press("Enter");
  await demo.getByText("Right here").first().waitFor();

  await page.goto(link);
  await heading(page, "Porch is already set up").waitFor();
  await expectAccessible(page);
});

test("under a sub-path, without WebSockets and after a reload has lost the key, the request on screen still works", async () => {
  await using porch = await startPorch({ publicUrl: "http://localhost/support" });
  const admin = await porch.staff({ role: "admin", email: EMAIL });
  await using page = await newPage({ phone: true, dark: true });
  await page.routeWebSocket(/\/ws\?/, (socket) => socket.close());
  const listening = firstCatchUp(page);
  await page.goto(`${porch.url}/support/welcome`);
  await submit(page, { Email: admin.email, Password: admin.password }, "Sign in");

  await button(page, "Make a test key").click();

  expect(await shown(page, "curl request")).toContain(`${porch.url}/support/api/v1`);
  expect(await runCurl(page, listening)).toMatchObject({ content: "Hello from curl" });
  await page.getByText("It works").waitFor();
  await expectAccessible(page);
});
