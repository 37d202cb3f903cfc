// Finds, in the source, every text that each catalogue must have.
import { parse } from "@babel/parser";
import { SSO_REFUSALS } from "../../src/protocol/sso";

const SOURCE = new URL("../../src/", import.meta.url).pathname;

export const sources = await Promise.all(
  [...new Bun.Glob("**/*.{ts,tsx}").scanSync(SOURCE)]
    .filter((path) => !path.startsWith("web/widget/") && !path.endsWith(".d.ts"))
    .sort()
    .map(async (path) => ({
      path,
      tree: parse(await Bun.file(SOURCE + path).text(), {
        sourceType: "module",
        plugins: path.endsWith("x") ? ["typescript", "jsx"] : ["typescript"],
      }).program,
    })),
);

export function* nodesOf(node) {
  if (typeof node?.type !== "string") return;
  yield node;
  for (const child of Object.values(node).flat()) yield* nodesOf(child);
}

/** The texts that an expression can give. What is filled in at run time becomes `{0}`, `{1}` and so on. */
function textsOf(node, first = 0) {
  if (node?.type === "StringLiteral") return [node.value];
  if (node?.type === "ConditionalExpression")
    return [node.consequent, node.alternate].flatMap((it) => textsOf(it, first));
  if (node?.type !== "TemplateLiteral") return [];
  return [node.quasis.map(({ value }, index) => (index > 0 ? `{${first + index - 1}}` : "") + value.cooked).join("")];
}

/** Their refusals are read by programs and by whoever runs the server, and stay in English. */
const FOR_PROGRAMS =
  /^(cli|import|jsonapi|socket|http|rest\/(widget|monitoring)|core\/(widget|visitors)\/|core\/(refusal|validate))/;
const ABOUT_THE_WIRE =
  /UUID|P-256|base64|JSON|ASCII|Unicode|Bearer|Document|document|message of|reply itself|nested at/;

/** Every sentence in these is shown to an admin. */
const EXPLAINS_FAULTS = /(provider-errors|round-trip|mailboxes\/problems|mime\/parts|email\/reader)\.ts$/;

/** Refusals that the server puts together from parts, or that people see although programs do too. */
const OTHER_REFUSALS = [
  ...Object.values(SSO_REFUSALS),
  "{0} is required.",
  "{0} is not valid.",
  "{0} must be at least {1}.",
  "{0} must be at least {1} characters.",
  "{0} must be at most {1} items.",
  "The request body must be at most {0} KiB.",
];

function refusalsOf(node, path) {
  const cause = node.arguments?.[1];
  if (/^(Refusal|MailFailure|UnreadableMail)$/.test(node.callee?.name)) return textsOf(cause);
  if (node.callee?.name === "invalid") return textsOf(cause, 1).map((text) => `{0} ${text}.`);
  if (EXPLAINS_FAULTS.test(path)) return textsOf(node).filter((text) => /^[A-Z].* .*\.$/.test(text));
  return textsOf(node, 1).flatMap((text) => (text.startsWith("must ") ? `{0} ${text}.` : []));
}

function messagesOf(node, path) {
  if (/^tx?$/.test(node.callee?.name)) return textsOf(node.arguments[0]);
  if (FOR_PROGRAMS.test(path) || path.startsWith("web/")) return [];
  return refusalsOf(node, path)
    .filter((text) => /[a-z]{2}/.test(text) && !ABOUT_THE_WIRE.test(text))
    .map((text) => text.replace(/^(\{0\} must be at (?:most|least)) [\d,]+( characters\.)$/, "$1 {1}$2"));
}

export const messages = new Set([
  ...sources.flatMap(({ path, tree }) => [...nodesOf(tree)].flatMap((node) => messagesOf(node, path))),
  ...OTHER_REFUSALS,
]);
