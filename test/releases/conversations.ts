import { createHmac } from "node:crypto";
import { createChat, pathOf, react, resource, write } from "../support/chats";
import { visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { paragraph, rich, text } from "../support/lexical";
import { linkIn } from "../support/mailbox";

/** Every value of a byte, so that any change of encoding shows. */
const BYTES = Uint8Array.from({ length: 256 }, (_, index) => index);

async function attach(sender, name, extension, bytes) {
  const [{ id }] = (await sender.send({ content: name, documents: [{ name, extension }] })).documents;
  const path = `${sender.path}/documents/${id}`;
  await sender.ok("PUT", path, bytes, { "content-type": "application/octet-stream" });
  return { path, base64: bytes.toBase64() };
}

/** An active conversation with a verified visitor and every kind of message. */
export async function fillActive(install, { shop, admin, operator }) {
  const visitor = visitorOf(install, shop);
  const start = { body: { subject: "Late <order>" }, headers: { "idempotency-key": "first-visit" } };
  const { conversation } = await visitor.ok("POST", "/conversations", start.body, start.headers);
  visitor.conversationId = conversation.id;
  const staff = operator.in(conversation.id);

  const { identitySecret } = await admin.ok("GET", `/applications/${shop.appId}/identity-secret`);
  const hmac = createHmac("sha256", identitySecret).update("customer-7").digest("hex");
  const identity = { name: "美咲", externalId: "customer-7", hmac, metadata: { plan: "pro" } };
  await visitor.ok("POST", "/widget/identify", identity);

  const draft = { content: "Where is my teapot? 🫖 أين طلبي\n<b>&</b>", clientMessageId: "sent-once" };
  const question = await visitor.send(draft);
  await staff.act("accept");
  const reply = await staff.send(rich(paragraph(text("It ships on "), text("Monday", 1))));
  await visitor.edit(await visitor.send("My flat is number 4"), "My flat is number 5");
  await visitor.delete(await visitor.send("Sent by mistake"));
  await staff.send({ content: "The teapot is still in the warehouse", private: true });
  await visitor.ok("POST", `${visitor.path}/read`, { messageId: reply.id });
  await staff.ok("POST", `${staff.path}/read`, { messageId: question.id });
  const document = await attach(visitor, "Reçu 12", "pdf", BYTES);
  await staff.send({ content: "Still uploading", documents: [{ name: "Label", extension: "png" }] });

  const { label } = await admin.ok("POST", "/labels", { name: "Shipping", color: "#2563eb" });
  await staff.ok("PUT", `${staff.path}/labels`, { labelIds: [label.id] });
  await staff.ok("POST", "/ai/generate-reply", { conversationId: conversation.id });
  return { visitor, document, sentOnce: { conversationId: conversation.id, start, draft, messageId: question.id } };
}

/** Emailed to its visitor, who stopped the emails; then transferred, resolved and rated. */
export async function fillClosed(install, mailbox, { shop, admin, operator }) {
  const visitor = visitorOf(install, shop);
  const { id } = await visitor.start({ subject: "Refund" });
  await visitor.ok("POST", "/widget/identify", { email: "gil@visitor.example" });
  await visitor.send("The kettle came broken");
  await operator.in(id).send("Your refund is on its way");

  const email = await mailbox.next("gil@visitor.example");
  const pathIn = (part) => new URL(linkIn(email, part)).pathname;
  const stopped = await fetch(install.url + pathIn("unsubscribe"), { method: "POST" });
  if (!stopped.ok) throw new Error(`Stopping the emails answered ${stopped.status}`);

  await operator.in(id).act("transfer", { userId: admin.id });
  await admin.in(id).act("resolve");
  await visitor.ok("POST", `${visitor.path}/rating`, { score: 4, comment: "Quick, thanks" });
  return { visitor, emailedPath: pathIn("continue") };
}

/** In the other organization: one that was handed back to the queue, and one that was erased. */
export async function fillPending(install, { bakery, baker }) {
  const visitor = visitorOf(install, bakery);
  const { id } = await visitor.start();
  await visitor.send("Do you sell a teapot cake?");
  await baker.in(id).act("accept");
  await baker.in(id).act("leave");

  const forgotten = visitorOf(install, bakery);
  await forgotten.start();
  await forgotten.send("Please forget me");
  await baker.ok("POST", "/visitors/erase", { applicationId: bakery.appId, visitorId: forgotten.id });
  return { visitor };
}

export async function fillTeamChat({ admin, operator }) {
  const id = await createChat(admin, "Warehouse", [operator]);
  const [ada, ben] = [admin.in(id), operator.in(id)];
  const parent = await write(ada, "<p>Who packs the <b>teapot</b>?</p><ul><li>Today</li></ul>");
  await write(ben, "I do", { parent_message_id: parent.id });
  await react(ben, parent, "👍");
  await ben.ok("PUT", `${pathOf(ben, parent)}/bookmark`);
  const document = await attach(ada, "Packing list", "txt", new TextEncoder().encode("\uFEFFOne teapot\r\n"));

  await ben.send("@assistant how long does shipping take?");
  const answer = await eventually(async () => {
    const found = (await ben.history()).find(({ senderRole }) => senderRole === "assistant");
    if (!found) throw new Error("The assistant did not answer");
    return found;
  });
  const feedback = resource("agent_message_feedback", { rating: "up", comment: "Friendly" });
  await ben.ok("POST", `${pathOf(ben, answer)}/feedbacks`, feedback);
  return { id, threadId: parent.id, document };
}
