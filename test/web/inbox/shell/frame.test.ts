import { afterAll, expect, test } from "bun:test";
import { expectAccessible, newPage } from "../../../support/browser";
import { serveHost } from "../serve-host";

const server = await serveHost(`${import.meta.dir}/host.tsx`);
afterAll(() => server.stop(true));

async function open() {
  const page = await newPage();
  await page.goto(server.url.href);
  await page.getByRole("heading", { name: "Pressed 0" }).waitFor();
  return page;
}

test("shortcuts are listed in the help, run once however long they are held, and sleep under a dialog", async () => {
  await using page = await open();
  await page.keyboard.press("Alt+p");
  await page.keyboard.press("Alt+h");
  await page.getByRole("dialog").getByText("Count a press").waitFor();
  await page.keyboard.press("Alt+e");
  await page.keyboard.press("Escape");
  await page.getByLabel("Name").pressSequentially("e");
  for (const key of ["Alt", "e", "e", "e"]) await page.keyboard.down(key);

  expect(await page.getByRole("heading", { level: 1 }).textContent()).toBe("Pressed 1");
  expect(new URL(page.url()).pathname).toBe("/reports");
});

test("a confirmation that fails says why, and closing it gives the focus back", async () => {
  await using page = await open();
  await page.getByRole("button", { name: "Remove Ada" }).click();
  await page.getByRole("button", { name: "Remove", exact: true }).click();
  await page.getByRole("dialog").getByText("The last admin stays.").waitFor();
  await page.getByRole("button", { name: "Cancel" }).click();

  expect(await page.locator(":focus").textContent()).toBe("Remove Ada");
});

test("the theme is chosen by keyboard and outlives a reload, and both themes have enough contrast", async () => {
  await using page = await open();
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  const light = await background();
  await expectAccessible(page);

  await page.getByRole("button", { name: "Account" }).press("Enter");
  await page.getByRole("menuitemradio", { name: "System" }).and(page.locator(":focus")).waitFor();
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.reload();

  expect(await background()).not.toBe(light);
  await expectAccessible(page);
});
