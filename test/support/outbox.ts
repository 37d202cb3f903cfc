import { expect } from "bun:test";
import { eventually } from "./eventually";
import { linkIn } from "./mailbox";

export function outboxRows(porch) {
  return porch.core.db.$client.query("select * from outbox order by seq").all();
}

/** Waits until the outbox has read every change and dealt with all that is due. What has not come by then will not. */
export function outboxSettled(porch) {
  const value = (sql, ...values) => porch.core.db.$client.query(sql).values(...values)[0][0];
  return eventually(() => {
    expect(value("select max(seq) from outbox_marks")).toBe(value("select coalesce(max(seq), 0) from changes"));
    const now = new Date(porch.clock.now()).toISOString();
    expect(value("select count(*) from outbox where status = 'pending' and due_at <= ?", now)).toBe(0);
  });
}

/** Lets the time pass, and the outbox do what it brings. */
export async function after(porch, duration) {
  await outboxSettled(porch);
  porch.clock.advance(duration);
  await outboxSettled(porch);
}

export async function addWebhook(admin, url, events) {
  const { webhook } = await admin.ok("POST", "/webhooks", { url, events });
  const path = `/webhooks/${webhook.id}`;
  return { ...webhook, path, log: async () => (await admin.ok("GET", `${path}/deliveries?limit=100`)).deliveries };
}

/** As the widget's form does. */
export function leaveAddress(visitor, email, more = {}) {
  return visitor.ok("POST", "/widget/identify", { email, ...more });
}

/** An active conversation whose visitor has been emailed a reply, with that email's link. */
export async function emailedConversation(porch, mailbox, address = "ada@visitor.example") {
  const parties = await porch.activeConversation({ subject: "Late <order>" });
  await leaveAddress(parties.visitor, address);
  await parties.visitor.send("Where is my order?");
  await parties.operator.send("It ships on Monday");
  await after(porch, { minutes: 2 });
  const email = await mailbox.next(address);
  return { ...parties, email, link: linkIn(email, "continue") };
}
