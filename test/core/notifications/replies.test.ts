import { expect, test } from "bun:test";
import { eventually } from "../../support/eventually";
import { linkIn, startMailbox } from "../../support/mailbox";
import { after, leaveAddress, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";

const ADDRESS = "ada@visitor.example";
const WAIT = { minutes: 2 };

async function conversationWith(porch, address) {
  const parties = await porch.activeConversation();
  await leaveAddress(parties.visitor, address);
  return parties;
}

test.concurrent("a visitor gets one email with their unread replies: no note, nothing deleted and not a word of their own", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { visitor, operator } = await porch.activeConversation({ subject: "Their subject" });
  await leaveAddress(visitor, ADDRESS, { name: "Their name" });
  await visitor.send("Their message");
  await visitor.ok("POST", `${visitor.path}/read`, { messageId: (await operator.send("Already read")).id });
  const first = await operator.send("It ships on Monday");
  await operator.send({ content: "A note", private: true });
  const regretted = await operator.send("Regretted");
  await operator.send({ content: "a < b سلام", documents: [{ name: "Número", extension: "pdf" }] });
  await outboxSettled(porch);
  await operator.edit(first, "It ships on Tuesday");
  await operator.delete(regretted);
  await after(porch, WAIT);
  await after(porch, { hours: 1 });

  expect(mailbox.to(ADDRESS)).toHaveLength(1);
  const { subject, text, html, headerLines } = await mailbox.next(ADDRESS);
  expect(subject).toBe("New replies from Shop");
  expect(text).toContain("Support Agent:\nIt ships on Tuesday\n\nSupport Agent:\na < b سلام\nAttached: Número.pdf");
  expect(html).toContain("a &lt; b سلام");
  const everything = JSON.stringify([text, html, headerLines]);
  expect(everything).not.toMatch(/Their |Already read|A note|Regretted|Monday/);
  expect(everything).not.toContain(visitor.id);
});

test.concurrent("a reply that is read in time is not emailed, and the next one gets its own full wait", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { visitor, operator } = await conversationWith(porch, ADDRESS);
  await visitor.ok("POST", `${visitor.path}/read`, { messageId: (await operator.send("First")).id });
  await after(porch, { seconds: 90 });
  await operator.send("Second");
  await after(porch, { seconds: 60 });
  expect(mailbox.to(ADDRESS)).toEqual([]);

  await after(porch, { seconds: 60 });
  expect((await mailbox.next(ADDRESS)).text.match(/First|Second/g)).toEqual(["Second"]);
});

test.concurrent("a reply that comes while an email is on its way goes in the next one", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { operator } = await conversationWith(porch, ADDRESS);
  await operator.send("First");
  await outboxSettled(porch);
  const { promise, resolve: release } = Promise.withResolvers();
  mailbox.hold = promise;
  porch.clock.advance(WAIT);
  await eventually(() => expect(mailbox.attempts).toBe(1));
  await operator.send("Second");
  release();
  await after(porch, WAIT);

  expect(mailbox.to(ADDRESS).map(({ text }) => text.match(/First|Second/g))).toEqual([["First"], ["Second"]]);
});

test.concurrent("a visitor cannot cause an email: each takes a fresh reply, whatever addresses they give", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { visitor, operator } = await porch.activeConversation();
  await operator.send("Hello");
  await after(porch, WAIT);
  for (const address of [ADDRESS, "second@visitor.example", "third@visitor.example"]) {
    await leaveAddress(visitor, address);
    await visitor.send("Buy my goods");
    await after(porch, WAIT);
  }
  expect(mailbox.emails.map(({ recipients }) => recipients)).toEqual([[ADDRESS]]);
});

test.concurrent.each([
  ["an address, whoever gives it,", (porch) => [porch.visitor(), ADDRESS]],
  ["a visitor, whichever address they give,", (_porch, same, index) => [same, `${index}@visitor.example`]],
])("%s gets twenty emails a day, and the rest on the next", async (_title, choose) => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch({ ...mailbox.options, notifyAfter: 0 });
  const [same, operator] = [porch.visitor(), await porch.staff()];
  const sent = () => mailbox.emails.filter(({ subject }) => subject.startsWith("New reply"));
  for (let index = 0; index < 21; index++) {
    const [visitor, address] = choose(porch, same, index);
    await leaveAddress(visitor, address);
    await operator.in((await visitor.start()).id).send("Hello");
  }
  await porch.restart();
  await outboxSettled(porch);
  expect(sent()).toHaveLength(20);

  await after(porch, { days: 1 });
  expect(sent()).toHaveLength(21);
});

test.concurrent("one click stops the emails for that mailbox, for every visitor who gives it; opening the link does not", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { operator } = await conversationWith(porch, ADDRESS);
  const emailsAfterReply = async (staff) => {
    const before = mailbox.emails.length;
    await staff.send("Hello");
    await after(porch, WAIT);
    return mailbox.emails.length - before;
  };
  await emailsAfterReply(operator);
  const email = await mailbox.next(ADDRESS);
  const link = linkIn(email, "unsubscribe");
  const headers = email.headerLines.map(({ line }) => line);
  expect(headers).toContain(`List-Unsubscribe: <${link}>`);
  expect(headers).toContain("List-Unsubscribe-Post: List-Unsubscribe=One-Click");

  expect(await (await fetch(link)).text()).toContain("Stop these emails?");
  expect((await fetch(link.slice(0, -2), { method: "POST" })).status).toBe(404);
  expect(await emailsAfterReply(operator)).toBe(1);

  const click = await fetch(link, { method: "POST", body: new URLSearchParams("List-Unsubscribe=One-Click") });
  expect(click.status).toBe(200);
  expect(await emailsAfterReply(operator)).toBe(0);
  expect(await emailsAfterReply((await conversationWith(porch, "Ada+again@Visitor.example")).operator)).toBe(0);

  await fetch(`${link}/undo`, { method: "POST" });
  expect(await emailsAfterReply(operator)).toBe(1);
});
