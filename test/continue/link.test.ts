import { expect, test } from "bun:test";
import { startMailbox } from "../support/mailbox";
import { emailedConversation, leaveAddress } from "../support/outbox";
import { startPorch } from "../support/porch";

const post = (url, body) => fetch(url, { method: "POST", body: JSON.stringify(body) });
const statusOf = async (url) => (await fetch(url)).status;

async function attach(sender, more = {}) {
  const { documents } = await sender.send({
    content: "A file",
    documents: [{ name: "Número", extension: "txt" }],
    ...more,
  });
  await sender.ok("PUT", `${sender.path}/documents/${documents[0].id}`, "The bytes");
  return documents[0].id;
}

test.concurrent("the link reads, writes, downloads and rates, and nothing in it or behind it holds the visitor's id", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { visitor, operator, link } = await emailedConversation(porch, mailbox);
  await operator.send({ content: "A note", private: true });
  await operator.delete(await operator.send("Regretted"));
  const documentId = await attach(operator);

  const draft = { content: "<script>alert(1)</script>", clientMessageId: "once" };
  const answers = [await post(`${link}/messages`, draft), await post(`${link}/messages`, draft)];
  answers.push(await post(`${link}/messages`, { content: " " }), await post(`${link}/rating`, { score: 5 }));
  await operator.act("resolve");
  answers.push(await post(`${link}/messages`, { content: "Late" }), await post(`${link}/rating`, { score: 4 }));
  answers.push(
    await post(`${link}/rating`, { score: 1 }),
    await fetch(`${link}/documents/${documentId}`),
    await fetch(link),
  );
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 400, 409, 422, 200, 409, 200, 200]);

  const bodies = await Promise.all(answers.map((answer) => answer.text()));
  const [file, page] = bodies.slice(-2);
  expect(file).toBe("The bytes");
  expect(page.match(/Late &lt;order&gt;|It ships on Monday|&lt;script&gt;alert|4 of 5\./g)).toHaveLength(4);
  expect(page).not.toMatch(/A note|Regretted|<script>alert/);
  expect(answers.at(-1).headers.get("content-security-policy")).toContain("default-src 'none'");

  const token = Buffer.from(link.split("/").at(-1), "base64url").toString("hex");
  const everything = JSON.stringify([token, bodies, answers.map(({ headers }) => headers)]).replaceAll("-", "");
  expect(everything).not.toContain(visitor.id.replaceAll("-", ""));
});

test.concurrent("it opens that one conversation: not the visitor's others, and not a note's file", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { id, visitor, operator, link } = await emailedConversation(porch, mailbox);
  const ofNote = await attach(operator, { private: true });
  const other = await visitor.start();
  const elsewhere = await visitor.send("In another conversation");

  expect(await (await fetch(link)).text()).not.toContain("In another conversation");
  expect(await statusOf(`${link}/documents/${await attach(visitor)}`)).toBe(404);
  expect(await statusOf(`${link}/documents/${ofNote}`)).toBe(404);
  expect(await statusOf(`${link}?before=${elsewhere.id}`)).toBe(404);

  const token = link.split("/").at(-1);
  const hex = Buffer.from(token, "base64url").toString("hex");
  const aimedElsewhere = hex.replace(id.replaceAll("-", ""), other.id.replaceAll("-", ""));
  expect(await statusOf(link.replace(token, Buffer.from(aimedElsewhere, "hex").toString("base64url")))).toBe(404);
  for (let at = 0; at < token.length; at++) {
    const altered = token.slice(0, at) + (token[at] === "A" ? "B" : "A") + token.slice(at + 1);
    expect(await statusOf(link.replace(token, altered))).toBe(404);
    if (at > 0) expect(await statusOf(link.replace(token, token.slice(0, at)))).toBe(404);
  }
});

test.concurrent("it outlives a restart, and ends after seven days or when the address is corrected", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { visitor, link } = await emailedConversation(porch, mailbox);
  const mistyped = await emailedConversation(porch, mailbox, "bbo@visitor.example");
  await leaveAddress(mistyped.visitor, "bob@visitor.example");
  expect(await statusOf(mistyped.link)).toBe(404);

  await porch.restart({ smtpUrl: undefined });
  porch.clock.advance({ days: 6, hours: 23 });
  expect(await statusOf(link)).toBe(200);
  // A mail scanner opens links too, so fetching the page is not reading it.
  expect((await visitor.conversation()).unreadCount).toBe(1);

  porch.clock.advance({ hours: 1 });
  expect(await (await fetch(link)).text()).toContain("This link has expired");
  expect((await post(`${link}/messages`, { content: "Hello" })).status).toBe(404);
});

test.concurrent("a long conversation is read page by page", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { visitor, link } = await emailedConversation(porch, mailbox);
  await Promise.all(Array.from({ length: 100 }, () => visitor.send("Later")));

  const latest = await (await fetch(link)).text();
  expect(latest.match(/<article/g)).toHaveLength(100);
  const earlier = await (await fetch(link + latest.match(/\?before=[\w-]+/)[0])).text();
  expect(earlier.match(/Where is my order|It ships on Monday|Later/g)).toEqual([
    "Where is my order",
    "It ships on Monday",
  ]);
});
