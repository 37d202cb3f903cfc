import { expect, test } from "bun:test";
import { visitorsRichText } from "../../src/rich-text/background";
import { SIZE_LIMITS } from "../../src/rich-text/size";
import { paragraph, rich, text } from "../support/lexical";
import { startPorch } from "../support/porch";
import { item, node } from "./states";

const numbered = (depth, start, inner) =>
  depth === 0 ? inner : node("list", [item(numbered(depth - 1, start, inner))], { listType: "number", start });
const link = (url) => node("link", [text("x")], { url: `https://example.com/?${url}` });

test("a visitor's rich text that would be costly to render or to store is refused with the cause", async () => {
  await using porch = await startPorch();
  const { id, visitor } = await porch.activeConversation();
  const before = porch.stored();
  for (const [block, cause] of [
    [numbered(15, 999_999_999, text(`${"\n".repeat(24_900)}x`)), "line breaks, links and formats; the limit is 3000"],
    [paragraph(text("x\n".repeat(2400), 31)), "line breaks, links and formats; the limit is 3000"],
    [paragraph(link("&".repeat(65_000))), "address has 65021 characters; the limit is 8192"],
    [paragraph(...Array(7).fill(link("&".repeat(8000)))), "more than 96 KiB"],
    [numbered(15, 1, text(`${"\n".repeat(2900)}x`)), "more than 96 KiB"],
    [paragraph(text("x"), text(" ".repeat(60_000))), "more than 96 KiB"],
  ]) {
    const { status, body } = await visitor.request("POST", `/conversations/${id}/messages`, rich(block));
    expect([status, body.message]).toEqual([400, expect.stringContaining(cause)]);
  }
  expect(porch.stored()).toEqual(before);
});

test("the longest messages that people write are within a visitor's limits", async () => {
  for (const block of [
    paragraph(text("😀".repeat(10_000), 31)),
    paragraph(text("&".repeat(10_000))),
    paragraph(text("x\n".repeat(2500))),
    paragraph(text("a line of a pasted log\n".repeat(430), 31)),
    node("list", Array(300).fill(item(text("An item", 1), link("a".repeat(20)))), { listType: "number" }),
    paragraph(link("a=b&".repeat(2000))),
  ]) {
    const { html } = await visitorsRichText.call("renderLexical", rich(block).content, 10_000, SIZE_LIMITS.visitor);
    expect(html).toMatch(/^<(p|ol)>/);
  }
});

test("while one visitor fills the queue, an operator and another visitor are served and the excess is refused", async () => {
  await using porch = await startPorch();
  const flooder = await porch.activeConversation();
  const { visitor, operator } = await porch.activeConversation();
  const hello = rich(paragraph(text("Hello", 1)));
  await operator.send(hello);

  const heavy = rich({ ...paragraph(text("x\n".repeat(2400))), padding: "a".repeat(55_000) });
  const refused = Promise.withResolvers();
  let stored = 0;
  const flood = Array.from({ length: 150 }, async () => {
    const answer = await flooder.visitor.request("POST", `/conversations/${flooder.id}/messages`, heavy);
    if (answer.status === 201) stored++;
    else refused.resolve(answer);
  });
  const { status, body } = await refused.promise;
  await Promise.all([operator.send(hello), visitor.send(hello)]);
  const storedMeanwhile = stored;
  await Promise.all(flood);

  expect([status, body.message]).toEqual([429, "Too much rich text is waiting. Try again in 1 s."]);
  expect(stored - storedMeanwhile).toBeGreaterThan(30);
}, 180_000);
