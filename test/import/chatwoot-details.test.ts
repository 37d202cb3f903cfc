import { expect, test } from "bun:test";
import { importChatwoot } from "../../src/import/chatwoot";
import { CHATWOOT_TOKEN, startChatwoot } from "../support/chatwoot";
import { ADA, addMailbox, HELP, rawMail, startDesk } from "../support/mail";
import { startPorch } from "../support/porch";

const BOSS = "boss@customer.example";
const importInto = (porch, { url }, more) =>
  importChatwoot(porch.core, { url, account: 3, token: CHATWOOT_TOKEN, ...more }, () => {});

/** Leaves the account one open conversation of Ada's, with these messages. */
function keepOne({ account }, fields, messages) {
  account.conversations = [
    { id: 1, status: "open", last_activity_at: 9, meta: { sender: account.contacts[0] }, ...fields },
  ];
  account.messages = { 1: messages.map((each, index) => ({ id: index + 1, message_type: 0, ...each })) };
}

async function onlyConversation(admin) {
  return admin.in((await admin.ok("GET", "/conversations")).conversations[0].id);
}

test("an article's images come under the guard, those that fail are named, and a later run fetches them", async () => {
  using chatwoot = startChatwoot();
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const elsewhere = chatwoot.url.replace("127.0.0.1", "localhost");
  keepOne(chatwoot, { inbox_id: 1 }, []);
  chatwoot.account.articles[0].content = `![a](${chatwoot.url}/pictures/a.png?b=1&c=2) ![b](/pictures/b.png)
    ![Far](${elsewhere}/pictures/far.png) ![Not one](/storage/blob)`;

  const { imported, skipped } = await importInto(porch, chatwoot);

  const { applicationId } = await (await onlyConversation(admin)).conversation();
  const path = `/articles/${(await admin.ok("GET", `/applications/${applicationId}/articles`)).articles[0].id}`;
  const shown = async () => {
    const sources = (await admin.ok("GET", path)).article.html.matchAll(/<img src="(.*?)"/g);
    return Promise.all(sources.map(async ([, src]) => (await fetch(src)).status));
  };
  expect([imported.files, await shown()]).toEqual([2, [200, 200]]);
  expect(skipped.filter(({ kind }) => kind === "files")).toMatchObject([
    { reason: expect.stringContaining("private address"), examples: ["far.png in article Returns"] },
    { reason: expect.stringContaining("must be a PNG"), examples: ["blob in article Returns"] },
  ]);
  expect(chatwoot.requests.filter(({ pathname }) => pathname.includes("far"))).toEqual([]);

  const again = await importInto(porch, chatwoot, { allowPrivateWebhooks: true });
  expect([again.imported.files, await shown()]).toEqual([1, [200, 200, 200]]);

  await admin.ok("PATCH", path, { markdown: "Rewritten" });
  await importInto(porch, chatwoot);
  expect((await admin.ok("GET", path)).article.html).toBe("<p>Rewritten</p>");
});

test("custom attributes and answers to forms become notes, once, and again when they change", async () => {
  using chatwoot = startChatwoot();
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const asks = (content, content_attributes) => ({ message_type: 3, content, content_attributes });
  keepOne(chatwoot, { inbox_id: 1, custom_attributes: { order: "A-1", paid: false, none: null } }, [
    asks("Your email?", { submitted_email: ADA }),
    asks("Which?", { items: [{ name: "size" }], submitted_values: [{ name: "size", value: 42 }] }),
    asks("Rate us", { submitted_values: { csat_survey_response: { rating: 5 } } }),
  ]);

  const { skipped } = await importInto(porch, chatwoot);
  await importInto(porch, chatwoot);
  chatwoot.account.conversations[0].custom_attributes = { order: "A-2" };
  await importInto(porch, chatwoot);

  const history = await (await onlyConversation(admin)).history();
  expect(history.filter((each) => each.private).map(({ content }) => content)).toEqual([
    "Custom attributes in Chatwoot:\norder: A-1\npaid: false",
    `The visitor answered:\nemail: ${ADA}`,
    "The visitor answered:\nsize: 42",
    "Custom attributes in Chatwoot:\norder: A-2",
  ]);
  expect(skipped).toContainEqual(expect.objectContaining({ kind: "buttons", examples: ["2 in conversation 1"] }));
});

test("a conversation in a mail inbox is email, keeps its Cc and quoted text, and a reply goes to them all", async () => {
  using chatwoot = startChatwoot();
  await using desk = await startDesk();
  const { porch, admin, smtp } = desk;
  const email = { from: [ADA], to: [HELP], cc: ["Boss@customer.example"], bcc: ["quiet@customer.example"] };
  const text_content = { full: "It broke\r\n\r\n> It has shipped", quoted: "It broke" };
  keepOne(chatwoot, { inbox_id: 2 }, [
    {
      content: "It broke",
      source_id: "one@customer.example",
      content_attributes: { email: { ...email, text_content } },
    },
    {
      message_type: 1,
      content: "Sorry",
      status: "failed",
      content_attributes: { cc_emails: [BOSS, "lab@shop.example"] },
    },
    { message_type: 3, content: "We are away", content_attributes: { cc_emails: [] } },
  ]);

  const { skipped } = await importInto(porch, chatwoot);

  const operator = await onlyConversation(admin);
  const { channel, applicationId } = await operator.conversation();
  expect(channel).toBe("email");
  expect((await operator.history())[0]).toMatchObject({
    content: "It broke",
    email: { from: ADA, to: [HELP], cc: [BOSS], quotedText: "> It has shipped" },
  });
  expect((await operator.history())[1].email).toBeUndefined();
  expect(skipped).toContainEqual(expect.objectContaining({ reason: "Porch keeps no Bcc.", count: 1 }));
  await addMailbox(porch, admin, applicationId, {
    address: "old@shop.example",
    smtp: { host: "127.0.0.1", port: smtp.port },
  });
  expect((await desk.reply(operator, "A new one is coming", BOSS)).inReplyTo).toContain("one@customer.example");
  expect((await operator.history()).at(-1).email).toMatchObject({ to: [ADA], cc: [BOSS, "lab@shop.example"] });
});

test("a reply is copied neither to the desk's own addresses nor to an alias of them", async () => {
  const replyAddress = `reply+${crypto.randomUUID()}@chatwoot.example`;
  for (const to of ["help+eu@shop.example", "alias@shop.example", replyAddress]) {
    using chatwoot = startChatwoot();
    await using porch = await startPorch();
    keepOne(chatwoot, { inbox_id: 2 }, [
      { content: "Hi", content_attributes: { email: { to: [to, BOSS], cc: [ADA] } } },
    ]);

    await importInto(porch, chatwoot);

    const operator = await onlyConversation(await porch.staff({ role: "admin" }));
    await operator.send("Hello");
    expect((await operator.history()).at(-1).email.cc).toEqual([BOSS]);
  }
});

test("someone who has already mailed Porch stays one contact, and keeps what staff wrote here", async () => {
  using chatwoot = startChatwoot();
  await using desk = await startDesk();
  const { operator } = await desk.receive(rawMail());
  const { id } = (await operator.conversation()).contact;
  await desk.admin.ok("PATCH", `/contacts/${id}`, { name: "Ada King" });

  await importInto(desk.porch, chatwoot);

  expect((await desk.admin.ok("GET", `/contacts?q=${ADA}`)).contacts).toMatchObject([{ id }]);
  expect((await desk.admin.ok("GET", `/contacts/${id}`)).contact).toMatchObject({
    name: "Ada King",
    externalId: "cus_1",
    attributes: { plan: "gold" },
  });
});

test("a good token with the wrong account is told which accounts it has", async () => {
  using chatwoot = startChatwoot();
  await using porch = await startPorch();

  await expect(importInto(porch, chatwoot, { account: 4 })).rejects.toThrow(
    'not for account 4. Give --account 3 ("Shop").',
  );
  await expect(importInto(porch, chatwoot, { token: "wrong" })).rejects.toThrow("refused the token");
});

test("the first few of what is left out are named, and the rest only counted", async () => {
  using chatwoot = startChatwoot();
  await using porch = await startPorch();
  const tooLong = (_, id) => ({ id, short_code: `long\u001b${id}`, content: "x".repeat(6000) });
  chatwoot.account.canned_responses = Array.from({ length: 30 }, tooLong);

  const { skipped } = await importInto(porch, chatwoot);

  expect(skipped.find(({ kind }) => kind === "cannedReplies")).toMatchObject({
    count: 30,
    examples: ["long 0", "long 1", "long 2", "long 3", "long 4"],
  });
  expect(skipped.find(({ reason }) => reason.includes("404")).examples).toEqual(["gone.pdf in conversation 1"]);
});
