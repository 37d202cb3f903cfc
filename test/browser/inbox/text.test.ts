import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { openInbox, signedInPage } from "../../support/inbox";
import { paragraph, rich, text } from "../../support/lexical";
import { startPorch } from "../../support/porch";
import { box, button, expectHistory, expectShown, log, message, rows, write } from "./screen";

const markup = (where) => `<img src=x id=planted>${where}`;

test("markup stays text in every name and message", async () => {
  await using porch = await startPorch();
  const app = await porch.createApp({ name: markup("app") });
  const operator = await porch.staff({ name: markup("staff"), role: "admin" });
  await porch.staff({ name: markup("colleague") });
  const visitor = porch.visitor(app);
  const metadata = { [markup("key")]: markup("value") };
  await visitor.ok("POST", "/widget/identify", { name: markup("name"), externalId: markup("id"), metadata });
  const { id } = await visitor.start({ subject: markup("subject") });
  await visitor.send({ content: markup("plain"), documents: [{ name: markup("file"), extension: "txt" }] });
  await operator.in(id).send(rich(paragraph(text(markup("rich"), 1))));
  const { label } = await operator.ok("POST", "/labels", { name: markup("label") });
  await operator.ok("PUT", `${visitor.path}/labels`, { labelIds: [label.id] });

  await using page = await openInbox(porch, operator, `/inbox/${id}`);
  await button(page, "Transfer and more").click();
  for (const where of "app staff colleague name id key value subject plain file rich label".split(" ")) {
    await page.getByText(markup(where)).first().waitFor();
  }
  await rows(page).getByText(markup("rich")).waitFor();
  expect(await page.locator("#planted").count()).toBe(0);
});

test("what is written arrives as written, in both directions and any script", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const texts = ["https://example.com/a_b#c_d", "a < b > c", "*5*", "سلام order 12 کجاست"];
  for (const one of texts) await visitor.send(one);
  await using page = await openInbox(porch, operator, `/inbox/${id}`);

  await expectShown(page, texts);
  expect(await log(page).getByRole("link").getAttribute("href")).toBe(texts[0]);
  const directions = await log(page)
    .locator(".message-text")
    .evaluateAll((all) => all.map((one) => getComputedStyle(one).direction));
  expect(directions).toEqual(["ltr", "ltr", "ltr", "rtl"]);

  for (const one of texts) await write(page, one);
  await expectHistory(visitor, [...texts, ...texts]);

  await box(page).fill("にほん");
  for (const confirming of [{ isComposing: true }, { keyCode: 229 }]) {
    await box(page).dispatchEvent("keydown", { key: "Enter", code: "Enter", ...confirming });
  }
  await page.keyboard.insertText("ご");
  await page.keyboard.press("Enter");
  await expectHistory(visitor, [...texts, ...texts, "にほんご"]);
});

test("a canned reply with blank lines and a list reaches the visitor as it was saved, and a draft outlives a reload", async () => {
  await using porch = await startPorch();
  const { id, visitor, operator } = await porch.activeConversation();
  const item = (words) => ({ type: "listitem", version: 1, children: [text(words)] });
  const list = {
    type: "list",
    version: 1,
    listType: "bullet",
    tag: "ul",
    children: [item("Pack it"), item("Post it")],
  };
  const saved = rich(paragraph(text("To return it:")), paragraph(), list, paragraph(), paragraph(text("Thanks!")));
  await operator.ok("POST", "/canned-replies", { shortcut: "returns", ...saved });
  const { contentHtml } = await operator.send(saved);
  await using page = await openInbox(porch, operator, `/inbox/${id}`);

  await box(page).pressSequentially("/ret");
  await page.getByRole("option", { name: /returns/ }).click();
  await box(page).getByText("Post it").waitFor();
  await page.reload();
  await box(page).getByText("Post it").waitFor();
  await button(page, "Send").click();

  await eventually(async () => expect((await visitor.history())[1]?.contentHtml).toBe(contentHtml));
});

test("files keep their names, pictures are previewed, and what cannot be is offered as a download", async () => {
  await using porch = await startPorch({ maxUploadMib: 1 });
  const { id, operator } = await porch.activeConversation();
  await using page = await signedInPage(porch, operator);
  await Promise.all([page.waitForResponse("**/upload-limits"), page.goto(`${porch.url}/inbox/${id}`)]);
  const file = (name, buffer) => ({ name, buffer, mimeType: "application/octet-stream" });
  const picture = await page.screenshot({ clip: { x: 0, y: 0, width: 40, height: 30 } });
  const downloads = [file("Número.docx", Buffer.from("a letter")), file("photo.heic", Buffer.from("a photo"))];

  await page
    .locator("input[type=file]")
    .setInputFiles([...downloads, file("shot.png", picture), file("film.mov", Buffer.alloc(2 ** 20 + 1))]);
  await page.getByText("film.mov is too large").waitFor();
  await log(page).evaluate((view) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["by mistake"], "dropped.txt"));
    view.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  await button(page, "Remove dropped.txt").click();
  const uploads = Promise.withResolvers();
  await page.route("**/documents/*", (route) => uploads.promise.then(() => route.continue()));
  await button(page, "Send").click();
  await page.getByRole("progressbar", { name: "Uploading Número.docx" }).waitFor();
  await write(page, "Not held up by the files");
  await message(page, "Not held up").getByText("Sent", { exact: true }).waitFor();
  uploads.resolve();

  const preview = log(page).getByRole("img", { name: "shot.png" });
  await eventually(async () => expect(await preview.evaluate((image) => image.naturalWidth)).toBe(40));
  await page.unrouteAll();
  for (const { name, buffer } of downloads) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      log(page).getByRole("link", { name }).click(),
    ]);
    expect(download.suggestedFilename()).toBe(name);
    expect(await Bun.file(await download.path()).text()).toBe(buffer.toString());
  }
});
