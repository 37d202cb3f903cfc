import type { Headers } from "./headers";
import type { AutomaticKind, Person, Team } from "./mail";
import { header, headerWord, type Part } from "./mime/parts";

const DAEMON = /^(?:mailer[-_. ]?daemon|mail[-_.]daemon|mail delivery (?:sub)?system)(?:@|$)/i;
const POSTMASTER = /^(?:post_?master|microsoftexchange\w*|no-?reply)(?:@|$)/i;
const FAILURE_SUBJECT =
  /^(?:undeliver|returned mail|failure notice|delivery (?:status|fail|report|has failed)|mail (?:delivery|system error)|(?:message|mail) (?:not delivered|delivery fail)|non[- ]?(?:remis|recapitabile)|unzustellbar|no se puede entregar|onbestelbaar|não é possível entregar|не удается доставить|配信不能)/i;
const AWAY =
  "auto(?:matic|mated)?[- ]?(?:reply|response)|out of (?:the )?office(?: auto-?reply| reply)?|automatische antwort|" +
  "abwesenheitsnotiz|réponse automatique|respuesta automática|resposta automática|risposta automatica|" +
  "automatisch antwoord|automatiskt? svar|autosvar|automaattinen vastaus|odpowiedź automatyczna|" +
  "automatická odpověď|otomatik yanıt|автоматический ответ|автоответ|自動応答|自動返信|自动答复|自动回复|自動回覆|자동 회신";
/** The words must stand alone, since "Auto reply does not work" is a customer's question. */
const AWAY_SUBJECT = new RegExp(`^\\[?(?:${AWAY}) ?(?:[:：\\]]|re:|$)`, "i");
const AWAY_HEADERS = ["x-autoreply", "x-autorespond", "x-autoresponder", "x-autoreply-from", "x-vacation"];
const UNREAD_ADDRESS = /^(?:.*[-_.+])?(?:no[-_.]?reply|do[-_.]?not[-_.]?reply|bounces?|mailer-daemon)(?:[-_.+].*)?@/;
const MAX_HOPS = 50;

/** Any report of delivery is called a bounce here. Whether it tells of a failure is for `readBounce` to say. */
export function automaticKind(root: Part, headers: Headers, team: Team): AutomaticKind | null {
  if (isDeliveryReport(root, headers)) return "bounce";
  if (root.type === "multipart/report") return "report";
  if (isAutomaticReply(root, headers)) return "reply";
  if (hasLooped(root, headers, team)) return "loop";
  if (isFromList(root, headers, team)) return "list";
  // A web form is sent by a program, but a person wrote it and waits for an answer.
  return isGenerated(root) && !namesAnotherPerson(headers, team) ? "generated" : null;
}

/** For a mail that a person wrote: whether an automatic answer is welcome, and could start no loop. */
export function welcomesAutoReply(root: Part, customer: Person): boolean {
  const declines = /all|oof|autoreply/i.test(header(root, "x-auto-response-suppress") ?? "");
  return !declines && !isGenerated(root) && !UNREAD_ADDRESS.test(customer.address);
}

function isDeliveryReport(root: Part, { from, subject }: Headers): boolean {
  const sender = root.head.from?.address || root.head.from?.name || from.address;
  if (DAEMON.test(sender) || /report-type="?(?:global-)?delivery-status/i.test(header(root, "content-type") ?? "")) {
    return true;
  }
  if (["x-failed-recipients", "x-ms-exchange-message-is-ndr"].some((name) => header(root, name) !== undefined)) {
    return true;
  }
  if (root.children.some(({ type }) => type.endsWith("delivery-status"))) return true;
  if (/^post_?master(?:@|$)/i.test(sender) && hasNoReturnPath(root)) return true;
  return (POSTMASTER.test(sender) || hasNoReturnPath(root) || !from.address) && FAILURE_SUBJECT.test(subject);
}

function isAutomaticReply(root: Part, { subject, inReplyTo, references }: Headers): boolean {
  const isNewQuestion = /[?？]$/.test(subject) && inReplyTo.length + references.length === 0;
  return (
    headerWord(root, "auto-submitted") === "auto-replied" ||
    ["precedence", "x-precedence"].some((name) => headerWord(root, name) === "auto_reply") ||
    headerWord(root, "x-apple-action") === "vacation" ||
    AWAY_HEADERS.some((name) => header(root, name) !== undefined && !/^(?:no|false)$/.test(headerWord(root, name))) ||
    (AWAY_SUBJECT.test(subject) && !isNewQuestion)
  );
}

function hasLooped(root: Part, headers: Headers, team: Team): boolean {
  const all = root.head.headers;
  if (all.filter(({ key }) => key === "received").length > MAX_HOPS) return true;
  if (all.some(({ key, value }) => key === "x-loop" && team.mailboxes.includes(value.toLowerCase()))) return true;
  return team.mailboxes.includes(headers.from.address) && !namesAnotherPerson(headers, team);
}

function isFromList(root: Part, headers: Headers, team: Team): boolean {
  if (isOwnList(root, team)) return false;
  if (["bulk", "list", "junk"].includes(headerWord(root, "precedence")) || header(root, "list-id")) return true;
  // Services that send web forms add this to all their mail.
  return header(root, "list-unsubscribe") !== undefined && !namesAnotherPerson(headers, team);
}

/** A support address is often a group, such as Google's, which marks customers' mail as a list's. */
function isOwnList(root: Part, team: Team): boolean {
  const address = /<mailto:([^>?]{1,400})/i.exec(header(root, "list-post") ?? "")?.[1]?.toLowerCase() ?? "";
  const id = /<([^>]{1,400})>/.exec(header(root, "list-id") ?? "")?.[1]?.toLowerCase() ?? "";
  return team.mailboxes.some((ours) => {
    const domain = ours.slice(ours.lastIndexOf("@") + 1);
    return address.endsWith(`@${domain}`) || id.endsWith(`.${domain}`);
  });
}

function isGenerated(root: Part): boolean {
  return !["", "no", "auto-forwarded"].includes(headerWord(root, "auto-submitted")) || hasNoReturnPath(root);
}

function hasNoReturnPath(root: Part): boolean {
  return /^<\s*(?:mailer-daemon)?>$/i.test(header(root, "return-path") ?? "");
}

/** A notification's Reply-To stays within its sender's domain, and a form's does not. */
function namesAnotherPerson({ from, replyTo }: Headers, team: Team): boolean {
  const domain = from.address.slice(from.address.lastIndexOf("@"));
  const isOurs = team.mailboxes.includes(from.address);
  return replyTo.some(({ address }) => !team.mailboxes.includes(address) && (isOurs || !address.endsWith(domain)));
}
