import { expect, test } from "bun:test";
import { WAITING_QUOTA } from "../../../src/core/notifications/outbox/quotas";
import { startMailbox } from "../../support/mailbox";
import { after, outboxSettled } from "../../support/outbox";
import { startPorch } from "../../support/porch";

/** Only Bo has the inbox open, so a new conversation goes to Bo. */
async function assignedConversation(porch) {
  const [ada, bo] = [await porch.staff({ name: "Ada", role: "admin" }), await porch.staff({ name: "Bo" })];
  await ada.ok("PATCH", `/applications/${porch.app.appId}/availability`, { autoAssign: true });
  await bo.connect();
  const visitor = porch.visitor();
  const { id, assignedTo } = await visitor.start();
  expect(assignedTo).toBe(bo.id);
  await visitor.send("Is anyone there?");
  await outboxSettled(porch);
  return { ada, bo: bo.in(id), visitor };
}

test.concurrent("the team hears once of a conversation that was handed to someone who has not replied", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const { ada, bo, visitor } = await assignedConversation(porch);
  await bo.send({ content: "A note is no reply", private: true });

  await after(porch, { minutes: 2 });
  await visitor.send("Hello?");
  await after(porch, { hours: 1 });

  expect(mailbox.emails.map(({ recipients }) => recipients)).toEqual([[ada.email], [bo.email]]);
  expect(mailbox.emails[0].text).toContain("Is anyone there?");
  expect(mailbox.emails[0].text).toContain("went to Bo, and has no reply yet");
});

test.concurrent.each([
  ["answered", (operator) => operator.send("I am here")],
  ["resolved", (operator) => operator.act("resolve")],
])("one that was handed out and %s in time brings no email", async (_, act) => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  await act((await assignedConversation(porch)).bo);

  await after(porch, { hours: 1 });

  expect(mailbox.emails).toEqual([]);
});

test.concurrent("alerts past the hourly cap wait, even through a restart, and then go only if still needed", async () => {
  await using mailbox = await startMailbox();
  await using porch = await startPorch(mailbox.options);
  const operator = await porch.staff();
  const start = () => porch.visitor().start();
  await start();
  await after(porch, { minutes: 2 });
  // The mail server takes 100 ms to greet, so the rest of the hour's alerts are copies of this one in the log.
  porch.core.db.$client.run(
    `with recursive copies (n) as (select 2 union all select n + 1 from copies where n < ?)
    insert into outbox (id, organization_id, kind, recipient, status, due_at, last_attempt_at, created_at)
    select n, organization_id, kind, recipient, status, due_at, last_attempt_at, created_at from outbox, copies`,
    [WAITING_QUOTA.deliveries],
  );
  const [pickedUp, leftWaiting] = [await start(), await start()];

  await porch.restart();
  await after(porch, { minutes: 30 });
  expect(mailbox.emails).toHaveLength(1);

  await operator.in(pickedUp.id).act("accept");
  await after(porch, { minutes: 30 });
  expect(mailbox.emails.slice(1)).toMatchObject([{ text: expect.stringContaining(leftWaiting.id) }]);
});
