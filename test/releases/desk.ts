import { SHIPPING } from "../support/articles";
import { CHATWOOT_TOKEN, startChatwoot } from "../support/chatwoot";
import { staffWith, visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { signInBySso, verified } from "../support/identity-provider";
import { addMailbox, answerTo, rawMail } from "../support/mail";
import { createStaff } from "./accounts";

const PNG = Buffer.from("89504e470d0a1a0a", "hex");
const CUSTOMER = "ines@customer.example";
const HELP = "help@florist.example";

/** An organization of its own, so that its rules, blocks and pushes never act on what tests do in the others. */
export async function createFlorist(install) {
  const { organizationId } = await install.json(["org", "create", "--name", "Florist"]);
  const inFlorist = ["--org", organizationId];
  const createApp = async (name, origin) => ({
    ...(await install.json(["app", "create", "--name", name, "--origin", origin, ...inFlorist])),
    origin,
  });
  const site = await createApp("Florist", "https://florist.example");
  const kiosk = await createApp("Kiosk", "https://kiosk.example");
  const florist = await createStaff(install, "Flora", "flora@florist.example", "admin", inFlorist);
  const helper = await createStaff(install, "Hugo", "hugo@florist.example", "operator", inFlorist);

  using chatwoot = startChatwoot();
  const [first] = chatwoot.account.messages[1];
  Object.assign(first, { content: "My invoice is wrong", attachments: first.attachments.slice(0, 1) });
  const source = ["--url", chatwoot.url, "--account", "3", ...inFlorist];
  await install.json(["import", "chatwoot", ...source], { env: { PORCH_CHATWOOT_TOKEN: CHATWOOT_TOKEN } });
  return { site, kiosk, florist, helper };
}

/** A conversation that a rule sorted and staff worked on, whose contact's address was then blocked. */
export async function fillQueue(install, { site, florist, helper }) {
  const { team } = await florist.ok("POST", "/teams", { name: "Weddings", memberIds: [helper.id] });
  await florist.ok("POST", "/rules", {
    name: "Weddings first",
    trigger: { type: "started" },
    conditions: [{ type: "words", words: ["wedding"] }],
    actions: [
      { type: "team", teamId: team.id },
      { type: "priority", priority: "urgent" },
    ],
  });
  await florist.ok("POST", "/views", { name: "Urgent", query: "priority=urgent" });

  const visitor = visitorOf(install, site);
  const { id } = await visitor.start();
  const context = { page: "https://florist.example/roses", language: "pt-PT", timeZone: "Europe/Lisbon" };
  await visitor.ok("PUT", `${visitor.path}/context`, context);
  await visitor.send("Roses for a wedding, please");
  await helper.in(id).act("accept");
  await helper.in(id).send({ content: "@Flora do we have white ones?", private: true });
  await florist.ok("PATCH", visitor.path, { snoozedUntil: new Date(Date.now() + 86_400_000).toISOString() });
  await florist.ok("POST", `${visitor.path}/unread`);

  const contactId = (await florist.in(id).conversation()).contact.id;
  const details = { name: "Rui", phone: "+351 21 000 0000", notes: "Pays late", attributes: { orders: 3, vip: true } };
  await florist.ok("PATCH", `/contacts/${contactId}`, details);
  return { path: visitor.path, contactId };
}

/** A thread of three mails, and one that could not be read. The mailbox has no server of its own to call. */
export async function fillMail(install, smtp, { site, florist }) {
  const mailbox = await addMailbox(install, florist, site.appId, { address: HELP, signature: "Flora's flowers" });
  const from = { from: `Inês <${CUSTOMER}>`, to: HELP };
  const attachments = [{ filename: "vase.txt", content: "Blue" }];
  const first = await rawMail({ ...from, subject: "Tulips", html: "<p>Are they <b>fresh</b>?</p>", attachments });
  const { conversationId, messageId } = (await mailbox.post(first)).body;
  await florist.in(conversationId).send("Cut this morning");
  const sent = await smtp.next(CUSTOMER);
  await mailbox.post(answerTo(sent, { ...from, text: "Ten, then" }));
  await mailbox.post("no mail at all");
  const next = await answerTo(sent, { ...from, text: "Make it twelve" });
  const { path, deliveryToken } = mailbox;
  return { path, deliveryToken, conversationId, messageId, first: first.toString(), next: next.toString() };
}

/** Articles, a question that the assistant could not answer from them, and an outside bot that answered one. */
export async function fillAnswers(install, botUrl, { site, kiosk, florist }) {
  const path = `/applications/${site.appId}`;
  const { src } = await florist.ok("POST", "/pictures", PNG);
  const markdown = `${SHIPPING.markdown}\n\n![A van](${src})`;
  const published = { ...SHIPPING, markdown, status: "published", collection: "Orders" };
  const { article } = await florist.ok("POST", `${path}/articles`, published);
  await florist.ok("POST", `${path}/articles`, { title: "Winter prices", markdown: "Not decided" });
  await florist.ok("PATCH", `${path}/assistant`, { answersVisitors: "always" });
  const asker = visitorOf(install, site);
  await asker.start();
  await asker.send("Do you hire giraffes?");
  await eventually(async () => (await florist.ok("GET", "/reports/bots")).report.unanswered[0].question);

  const { bot } = await florist.ok("POST", "/bots", { name: "Petal", url: botUrl, applicationId: kiosk.appId });
  const visitor = visitorOf(install, kiosk);
  const { id } = await visitor.start();
  await visitor.send("When do you open?");
  const petal = staffWith(install, bot.token).in(id);
  await petal.send("At nine");
  return { article, petal, picture: { path: src.replace("./api/v1", ""), base64: PNG.toBase64() } };
}

/** Last, since the block refuses every visitor from this machine. Answers with two more ways in. */
export async function fillAccess(install, { provider, pushService, contactId }, { florist, helper }) {
  provider.accounts.flora = verified(florist.email);
  const bySso = await signInBySso(install, "flora");
  await florist.ok("PUT", "/sign-in-policy", { require: "two_factor" });
  const expiresAt = new Date(Date.now() + 30 * 86_400_000).toISOString();
  const { secret } = await florist.ok("POST", "/me/tokens", { name: "Dashboard", readOnly: true, expiresAt });
  await helper.ok("POST", "/me/push-subscriptions", pushService.subscription);
  await helper.ok("PATCH", "/me/push", { pushText: false });
  await florist.ok("PUT", `/contacts/${contactId}/address-block`, { hours: 24 });
  return { bySso, reader: staffWith(install, secret) };
}
