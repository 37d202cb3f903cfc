import { afterAll, beforeAll, expect, test } from "bun:test";
import { constrainMarkdown } from "../../../../src/rich-text/markdown";
import { expectAccessible, newPage, type TestPage } from "../../../support/browser";
import { serveHost } from "../serve-host";
import { outline } from "./outline";

let server: Awaited<ReturnType<typeof serveHost>>;
let page: TestPage;

beforeAll(async () => {
  server = await serveHost(`${import.meta.dir}/host.tsx`);
  page = await newPage();
  await page.goto(server.url.href);
});

afterAll(async () => {
  await server.stop(true);
  await page[Symbol.asyncDispose]();
});

const input = () => page.getByRole("textbox", { name: "Message" });
const content = () => page.evaluate(() => host.composer.getContent());
const written = async () => outline(await content());
const sent = async () => (await page.evaluate(() => host.sent)).map(outline);
const click = (name) => page.getByRole("button", { name, exact: true }).click();

async function show(props = {}) {
  await page.evaluate((props) => host.show(props), props);
  await input().and(page.locator(":focus")).waitFor();
}

/** Types text, pressing the keys named in «». */
async function type(script) {
  for (const [index, part] of script.split(/[«»]/).entries()) {
    await (index % 2 ? page.keyboard.press(part) : page.keyboard.type(part));
  }
}

/** The editor hears of a new selection a moment after the browser makes it. */
async function select(keys) {
  await page.evaluate(() => {
    window.selected = new Promise((resolve) => document.addEventListener("selectionchange", resolve, { once: true }));
  });
  await page.keyboard.press(keys);
  await page.evaluate(() => window.selected.then(() => new Promise(requestAnimationFrame)));
}

function paste(data, fileName = "") {
  return input().evaluate(
    (element, [data, fileName]) => {
      const clipboardData = new DataTransfer();
      for (const [type, value] of Object.entries(data)) clipboardData.setData(type, value);
      if (fileName) clipboardData.items.add(new File(["x"], fileName));
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    [data, fileName],
  );
}

test.each([
  ["«Enter» «Enter»One«Shift+Enter»«Shift+Enter»two«Enter»Next«Enter»", ["One\n\ntwo", "Next"]],
  ["*5* a < b > c https://example.com/a_b#c_d/_e_«Enter»", ["*5* a < b > c https://example.com/a_b#c_d/_e_"]],
  ["**b** *i* _j_ ~~s~~ `c` x«Enter»y«Enter»", ["paragraph({1:b} {2:i} {2:j} {4:s} {16:c} x)", "y"]],
  ["«ControlOrMeta+b»a«Enter»b«Enter»", ["paragraph({1:a})", "b"]],
  ["## Hi«Shift+Enter»[a](https://a.example)«Enter»", ["h2(Hi) paragraph(https://a.example(a))"]],
  ["Do:«Shift+Enter»- a«Enter»b«Enter»«Enter»«Enter»", ["paragraph(Do:) bullet(listitem(a)listitem(b))"]],
  ["24. Dezember passt«Shift+Enter»2. Januar auch«Enter»", ["24. Dezember passt\n2. Januar auch"]],
  ["1. a«Shift+Enter»b«ControlOrMeta+Enter»", ["number(listitem(a)listitem(b))"]],
  ["Run«Shift+Enter»```«Enter»a«Enter»b«ControlOrMeta+Enter»", ["paragraph(Run) code(a\nb)"]],
])("typing %s sends what was meant", async (script, expected) => {
  await show();
  await type(script);
  expect(await sent()).toEqual(expected);
  expect(await written()).toBe("");
});

test("the Enter that confirms a word in an IME sends nothing", async () => {
  await show();
  await page.keyboard.insertText("日本語");
  await input().dispatchEvent("keydown", { key: "Enter", isComposing: true });
  await input().dispatchEvent("keydown", { key: "Enter", keyCode: 229 });
  expect(await sent()).toEqual([]);
  expect(await written()).toBe("日本語");
});

test("an Enter that was pressed elsewhere and is still held sends nothing", async () => {
  await show();
  await type("Not yet«Escape»");
  await page.keyboard.down("Enter");
  await input().focus();
  await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  expect(await sent()).toEqual([]);
  expect(await written()).toBe("Not yet");
});

test("pasted plain text arrives unchanged, even in place of a selection", async () => {
  await show();
  await paste({ "text/plain": "# a\r\n\r\n- *5*\thttps://example.com/a_b#c_d" });
  expect(await content()).toEqual({ content: "# a\n\n- *5*\thttps://example.com/a_b#c_d", contentFormat: "plain" });

  await show();
  await type("a long line");
  await select("Shift+Home");
  await paste({ "text/plain": "**x**" });
  await type(" **y**");
  expect(await written()).toBe("paragraph(**x** {1:y})");
});

const wordItem = (text) =>
  `<p class=MsoListParagraph style='text-indent:-.25in;mso-list:l0 level1 lfo1'><![if !supportLists]><span style='font-family:Symbol'><span style='mso-list:Ignore'>·<span>&nbsp;</span></span></span><![endif]>${text}<o:p></o:p></p>`;

test.each([
  [
    "Google Docs",
    `<b style="font-weight:normal;" id="docs-internal-guid-1"><p style="text-align:center"><span style="font-weight:400;color:red">Plain </span><span style="font-weight:700">bold</span><span style="vertical-align:super">2</span></p></b>`,
    "paragraph(Plain {1:bold}²)",
  ],
  [
    "Word",
    `<html><head><meta name=Generator content="Microsoft Word 15"><style>p{color:red}</style></head><body><p class=MsoNormal><i>Steps</i></p>${wordItem("One")}${wordItem("Two")}</body></html>`,
    "paragraph({2:Steps}) bullet(listitem(One)listitem(Two))",
  ],
  [
    "a web page",
    `<blockquote><a href="javascript:alert(1)">a</a><img src="x.png"></blockquote><hr><table><tr><td>b</td><td>c</td></tr></table>`,
    "a\n\nb | c",
  ],
  [
    "a table with lines in its cells",
    "<table><tr><td><p>Unit 4</p><p>12 <b>Mill</b> Road</p></td><td>a<br>b</td><td><ol><li>c</li><li>d</li></ol></td></tr></table>",
    "paragraph(Unit 4; 12 {1:Mill} Road | a; b | 1. c; 2. d)",
  ],
  ["one cell", "<table><tr><td><p>Unit 4</p><p>12 Mill Road</p></td></tr></table>", "Unit 4\n\n12 Mill Road"],
  ["a report", '<p>10<sup>2</sup> H<sub>2</sub>O <img alt="chart"></p>', "10² H₂O [chart]"],
  [
    "a check list",
    '<ul class="contains-task-list"><li class="task-list-item"><input type="checkbox" checked>a</li><li aria-checked="false">b</li></ul>',
    "bullet(listitem(☑ a)listitem(☐ b))",
  ],
  ["the middle of a list", '<ol start="3" type="a"><li>x</li><li value="9">y</li></ol>', "c. x\n\ni. y"],
  ["the middle of Word's list", wordItem("Five").replace("·", "5."), "5.\u00a0Five"],
])("a paste from %s keeps only what a message can carry", async (_source, html, expected) => {
  await show();
  await paste({ "text/html": html, "text/plain": "text" }, "picture-of-the-text.png");
  expect(await written()).toBe(expected);
  expect(await page.evaluate(() => host.files)).toEqual([]);
});

test("the toolbar formats the selection, and only the current line as a block", async () => {
  await show();
  await type("a«Shift+Enter»«Shift+Enter»b");
  await click("Bulleted list");
  await type("«Enter»«Enter»");
  await click("Underline");
  await type("c«Shift+Enter»");
  await click("Underline");
  await click("Heading");
  await page.getByRole("menuitemradio", { name: "Heading 5" }).click();
  await type("d«Shift+Enter»e");
  await click("Code block");
  expect(await written()).toBe("paragraph(a) paragraph() bullet(listitem(b)) paragraph({8:c}) h5(d) code(e)");
});

test("a link takes a safe address and refuses any other", async () => {
  await show();
  await type("help");
  await select("Shift+Home");
  await type("«ControlOrMeta+k»");
  await page.getByLabel("Address").fill("javascript:alert(1)");
  await click("Save link");
  await page.getByRole("alert").waitFor();
  await page.getByLabel("Address").fill("shop.example/help");
  await click("Save link");
  await type("«Enter»");
  expect(await sent()).toEqual(["paragraph(https://shop.example/help(help))"]);
});

test("a canned reply with blank lines and a list is sent as it was saved", async () => {
  await show({ form: true });
  await type("Hello«Enter»«Enter»Steps:«Enter»«Enter»- a«Enter»b");
  const saved = await content();
  expect(outline(saved)).toBe("paragraph(Hello\n\nSteps:) paragraph() bullet(listitem(a)listitem(b))");

  const plain = { id: "1", shortcut: "sorry", content: "Sorry.\n\n- *5*", contentFormat: "plain" };
  await show({ cannedReplies: [plain, { id: "2", shortcut: "steps", ...saved }] });
  await type("/s");
  await page.getByRole("listbox").waitFor();
  await expectAccessible(page);
  await type("«ArrowDown»«Enter»«Enter»Oh. /so«Tab»«Enter»/so«Escape»«Enter»");
  expect(await sent()).toEqual([outline(saved), "Oh. Sorry.\n\n- *5*", "/so"]);
});

test("text that is refused or too long stays, with the reason", async () => {
  await show({ maxLength: 3 });
  await page.keyboard.insertText("😀😀😀😀");
  await type("«Enter»");
  expect(await page.getByRole("alert").textContent()).toBe("This message has 4 characters, and the limit is 3.");

  await page.evaluate(() => Object.assign(host, { refusal: "The conversation is closed." }) && 0);
  await type("«Backspace»«Enter»");
  await page.getByText("The conversation is closed.").waitFor();
  expect(await written()).toBe("😀😀😀");
});

test("a draft survives a reload under its own key, until it is sent", async () => {
  await show({ draftKey: "one" });
  await type("**Dear** Ada");
  await page.reload();
  await show({ draftKey: "other" });
  expect(await written()).toBe("");
  await show({ draftKey: "one" });
  expect(await page.evaluate(() => host.typing)).toBe(0);
  await type(",«Enter»");
  expect(await sent()).toEqual(["paragraph({1:Dear} Ada,)"]);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("Markdown replaces the text in one step that can be undone or restored", async () => {
  await show();
  await type("my **draft**");
  expect(await page.evaluate(() => host.composer.getMarkdown())).toBe("my **draft**");
  const replace = () =>
    page.evaluate(() => {
      host.restore = host.composer.replaceWithMarkdown("## Hi\n\n**Yes**, a < b > c *5*\n\n- one\n- two");
    });

  await replace();
  expect(await written()).toBe("h2(Hi) paragraph({1:Yes}, a < b > c *5*) bullet(listitem(one)listitem(two))");
  await type("«ControlOrMeta+z»");
  expect(await written()).toBe("paragraph(my {1:draft})");
  await replace();
  await page.evaluate(() => host.restore());
  expect(await written()).toBe("paragraph(my {1:draft})");
});

test("a table and an equation from the API keep their meaning when they are edited", async () => {
  const parent = (type, ...children) => ({ type, children });
  const line = (text, format) => parent("paragraph", { type: "text", text, format });
  const row = parent("tablerow", parent("tablecell", line("a"), line("b")), parent("tablecell", line("c", 1)));
  const root = parent("root", parent("table", row), { type: "equation", equation: "x^2" });
  await show({ initial: { contentFormat: "lexical", content: JSON.stringify({ root }) } });
  expect(await written()).toBe("paragraph(a; b | {1:c}) paragraph(x^2)");
});

test("the assistant's numbers, stars and indents reach the editor as they were written", async () => {
  await show();
  const markdown = constrainMarkdown("20*30*40, ~~50~~ 40\n\n```\na:\n  - b\n```\n\n24. c\n31. d");
  await page.evaluate((markdown) => void host.composer.replaceWithMarkdown(markdown), markdown);
  expect(await written()).toBe("paragraph(20*30*40, ~~50~~ 40) paragraph(a:\n\u00a0\u00a0- b) paragraph(24. c\n31. d)");
});

test("a sparse state can be edited, and one with unknown nodes keeps its text", async () => {
  const state = (type) => ({
    contentFormat: "lexical",
    content: JSON.stringify({
      root: { type: "root", children: [{ type: "paragraph", children: [{ type, text: "Hi" }] }] },
    }),
  });
  for (const nodeType of ["text", "mention"]) {
    await show({ initial: state(nodeType) });
    await type("!«Enter»");
    expect(await sent()).toEqual(["Hi!"]);
  }
});

test("files come from the button, a paste and a drop", async () => {
  await show();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click("Attach files")]);
  await chooser.setFiles({ name: "Número.docx", mimeType: "application/octet-stream", buffer: Buffer.from("x") });
  await paste({}, "photo.heic");
  await input().evaluate((element) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(["x"], "dropped.pdf"));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  });
  expect(await page.evaluate(() => host.files)).toEqual(["Número.docx", "photo.heic", "dropped.pdf"]);
});

test("text that is refused after the user has moved on waits as a draft", async () => {
  await page.evaluate(() =>
    host.show({ draftKey: "left", onSend: () => new Promise((answer) => Object.assign(host, { answer })) }),
  );
  await input().fill("Still here");
  await type("«Enter»");
  await show({ draftKey: "elsewhere" });
  await page.evaluate(() => host.answer(false));
  await show({ draftKey: "left" });
  await type("«Enter»");
  expect(await sent()).toEqual(["Still here"]);
});

test("text takes the direction of its own script", async () => {
  await show();
  await page.keyboard.insertText("سلام order 12 کجاست");
  expect(
    await input()
      .locator("p")
      .evaluate((line) => getComputedStyle(line).direction),
  ).toBe("rtl");
});
