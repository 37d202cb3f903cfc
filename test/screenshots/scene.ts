import { paragraph, rich, text } from "../support/lexical";

const BOLD = 1;

/** An afternoon at a made-up coffee roaster's. Answers with who is at the screen and the conversation they have open. */
export async function stageScene(porch) {
  porch.app = await porch.createApp({ name: "Fernhill Coffee" });
  const me = await porch.staff({ name: "Maya Lindqvist", email: "maya@fernhill.example", role: "admin" });
  const tom = await porch.staff({ name: "Tom Okafor" });
  const labels = {};
  for (const [name, color] of [
    ["Shipping", "#2563eb"],
    ["Billing", "#16a34a"],
    ["Wholesale", "#db2777"],
  ]) {
    labels[name] = (await me.ok("POST", "/labels", { name, color })).label.id;
  }

  const ago = (minutes) => porch.clock.set(Date.now() - minutes * 60_000);
  async function writes(minutes, who, words, label) {
    ago(minutes);
    const visitor = who?.start ? who : porch.visitor();
    if (who && !who.start) await visitor.ok("POST", "/widget/identify", who);
    await visitor.start();
    await visitor.send(words);
    if (label) await me.ok("PUT", `${visitor.path}/labels`, { labelIds: [labels[label]] });
    return visitor;
  }

  const { identitySecret } = await me.ok("GET", `/applications/${porch.app.appId}/identity-secret`);
  const hmac = new Bun.CryptoHasher("sha256", identitySecret).update("cus_4821").digest("hex");
  const metadata = { Plan: "Two bags a month", Orders: 14, City: "Bristol" };
  const identity = { name: "Priya Raman", email: "priya@example.com", externalId: "cus_4821", hmac, metadata };
  const priya = await writes(60 * 24 * 19, identity, "Which grind suits a moka pot?");
  await tom.in(priya.conversationId).act("resolve");

  const others = [
    [
      190,
      "Hannah Weiss",
      "Can I pause my subscription for August?",
      "Billing",
      me,
      "Done! It starts again on 1 September.",
    ],
    [95, "Café Lumen", "Do you sell 5 kg bags?", "Wholesale", tom, "We do. I'll send our price list over."],
    [
      48,
      "Kenji Mori",
      "My card was charged twice this month",
      "Billing",
      tom,
      "Sorry about that. The refund is on its way.",
    ],
    [26, "Sofia Marques", "Is the Huila roast coming back?", null, me, "Next Tuesday. Shall I put a bag aside?"],
    [12, "Daniel Achterberg", "Do you deliver to the Netherlands?", "Shipping"],
    [4, null, "Is the decaf Swiss Water processed?"],
  ];
  for (const [minutes, name, words, label, staff, answer] of others) {
    const visitor = await writes(minutes, name && { name }, words, label);
    await staff?.in(visitor.conversationId).send(answer);
  }

  await writes(
    9,
    priya,
    "Hi! Order 20417 was due on Friday, but the tracking page hasn't moved since Wednesday.",
    "Shipping",
  );
  const id = priya.conversationId;
  await priya.send("It's a birthday present for this Thursday 😬");
  ago(7);
  await me.in(id).send("Hello Priya, let me check with the warehouse.");
  ago(5);
  await tom
    .in(id)
    .send({ content: "The carrier lost that whole pallet. Fine to resend by express, no charge.", private: true });
  ago(2);
  const item = (words) => ({ type: "listitem", version: 1, children: [text(words)] });
  const list = { type: "list", version: 1, listType: "bullet", tag: "ul" };
  const reply = await me.in(id).send(
    rich(
      paragraph(
        text("I'm sorry, the parcel got lost. A new one leaves today and "),
        text("arrives tomorrow", BOLD),
        text(":"),
      ),
      {
        ...list,
        children: [item("2 × Huila, whole bean"), item("A birthday card, on us")],
      },
    ),
  );
  await priya.ok("POST", `${priya.path}/read`, { messageId: reply.id });
  ago(1);
  await priya.send("That's brilliant, thank you! Could the card say “Happy 60th, Dad”?");
  ago(0);
  return { me, id };
}
