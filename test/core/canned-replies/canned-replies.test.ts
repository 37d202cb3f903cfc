import { expect, test } from "bun:test";
import { bestCannedReplies } from "../../../src/core/canned-replies/match";
import { paragraph, rich, text } from "../../support/lexical";
import { startPorch } from "../../support/porch";

const save = async (staff, body) => (await staff.ok("POST", "/canned-replies", body)).cannedReply;
const list = async (staff) => (await staff.ok("GET", "/canned-replies")).cannedReplies;

test("a canned reply is kept as it was written, for the whole team to use and change", async () => {
  await using porch = await startPorch();
  const [author, colleague] = [await porch.staff(), await porch.staff()];
  const content = "Hello,\n\n- a < b\n- *5*";
  const reply = await save(author, { shortcut: " /返品 ", content });
  expect(await list(colleague)).toEqual([{ id: reply.id, shortcut: "返品", content, contentFormat: "plain" }]);

  const path = `/canned-replies/${reply.id}`;
  const bold = rich(paragraph(text("Hello", 1)));
  await colleague.ok("PATCH", path, bold);
  await colleague.ok("PATCH", path, { shortcut: "hello" });
  expect(await list(author)).toEqual([{ id: reply.id, shortcut: "hello", ...bold }]);

  await colleague.ok("DELETE", path);
  expect(await list(author)).toEqual([]);
});

test("what could not be typed or sent is refused with the cause", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  await save(staff, { shortcut: "hi", content: "Hi" });
  const other = await save(staff, { shortcut: "bye", content: "Bye" });
  for (const [body, status, field] of [
    [{ shortcut: "/" }, 400, "shortcut"],
    [{ shortcut: "two words" }, 400, "shortcut"],
    [{ shortcut: "HI" }, 409, "shortcut"],
    [{ content: " " }, 400, "content"],
    [{ content: "x".repeat(5001) }, 400, "content"],
    [{ content: "{}", contentFormat: "lexical" }, 400, "content"],
  ]) {
    const refusal = { status, body: { field } };
    expect(await staff.request("POST", "/canned-replies", { shortcut: "a", content: "A", ...body })).toMatchObject(
      refusal,
    );
    expect(await staff.request("PATCH", `/canned-replies/${other.id}`, body)).toMatchObject(refusal);
  }
  expect((await list(staff)).map(({ content }) => content)).toEqual(["Bye", "Hi"]);
});

test("visitors and other organizations cannot reach them", async () => {
  await using porch = await startPorch();
  const reply = await save(await porch.staff(), { shortcut: "hi", content: "Hi" });
  const outsider = await porch.staff({ organizationId: await porch.createOrganization() });

  expect((await porch.visitor().request("GET", "/canned-replies")).status).toBe(403);
  expect(await list(outsider)).toEqual([]);
  expect((await outsider.request("PATCH", `/canned-replies/${reply.id}`, { content: "Mine" })).status).toBe(404);
  expect((await outsider.request("DELETE", `/canned-replies/${reply.id}`)).status).toBe(404);
});

test("the replies that match a question best are those that share its rarer words", async () => {
  await using porch = await startPorch();
  const staff = await porch.staff();
  const replies = {
    refund: "Your refund is on the way.",
    shipping: "Your parcel is on the way.",
    password: "Your link is in the email.",
    thanks: "Your day is the best.",
    zh: "您的订单已经发货",
  };
  for (const [shortcut, content] of Object.entries(replies)) await save(staff, { shortcut, content });
  const { organizationId } = porch.core.directory.application(porch.app.appId);
  const best = (question) => bestCannedReplies(porch.core, organizationId, question);

  expect(best("Is the order REFUNDED?")).toHaveLength(3);
  expect(best("Is the order REFUNDED?")[0]).toBe(replies.refund);
  expect(best("forgot password")).toEqual([replies.password]);
  expect(best("我的订单没有到")).toEqual([replies.zh]);
  expect(best("bonjour")).toEqual([]);
});
