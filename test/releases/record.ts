// `bun test/releases/record.ts VERSION` fills a data folder through the compiled executable's commands and API, and
// keeps it in test/releases/VERSION with its credentials and what it answered. Never record a released version again.
import { join } from "node:path";
import { startProvider } from "../support/ai-provider";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { startIdentityProvider } from "../support/identity-provider";
import { startMailbox } from "../support/mailbox";
import { startPushService } from "../support/push-service";
import { startReceiver } from "../support/receiver";
import { createOrganizations, fillAccounts, fillSettings } from "./accounts";
import { fillActive, fillClosed, fillPending, fillTeamChat } from "./conversations";
import { createFlorist, fillAccess, fillAnswers, fillMail, fillQueue } from "./desk";
import { archiveOf, clientsOf, PUBLIC_URL, recordingOf, rowCounts } from "./fixture";
import { deskPathsToRead, found, pathsToRead, readAll } from "./reads";

/** The rest of a data folder is made again from these, or describes one machine. */
const KEPT = /^(porch\.db(-wal)?$|documents\/)/;

const name = process.argv[2] ?? "";
if (!/^\d+\.\d+\.\d+$/.test(name)) {
  console.error("Name the version to record, as in: bun test/releases/record.ts 1.2.0");
  process.exit(2);
}

await using mailbox = await startMailbox();
using receiver = startReceiver();
using botReceiver = startReceiver();
using pushService = startPushService();
await using identityProvider = await startIdentityProvider(PUBLIC_URL);
using cleanup = new DisposableStack();
const provider = cleanup.adopt(startProvider(), ({ stop }) => stop());
await using install = await installPorch();

const people = await createOrganizations(install);
const { shop, admin, operator, baker } = people;
const desk = await createFlorist(install);
const flags = ["--public-url", PUBLIC_URL, "--rate-limits", "off", "--allow-private-webhooks"];
const mailFlags = ["--smtp-url", mailbox.options.smtpUrl, "--mail-from", mailbox.options.mailFrom];
const aiFlags = ["--ai-base-url", provider.url, "--ai-model", "test-model", "--ai-embedding-model", "test-meanings"];
const { oidcIssuer, oidcClientId, oidcClientSecret } = identityProvider.options;
const ssoFlags = ["--oidc-issuer", oidcIssuer, "--oidc-client-id", oidcClientId];
let server = await install.serve([...flags, ...mailFlags, "--notify-after", "0", ...aiFlags, ...ssoFlags], {
  env: { PORCH_OIDC_CLIENT_SECRET: oidcClientSecret },
});

const { signedIn, secrets } = await fillAccounts(install, mailbox, people);
await fillSettings(people);
const events = ["conversation:new", "conversation:resolved"];
const { webhook } = await admin.ok("POST", "/webhooks", { url: receiver.url, events });
const closed = await fillClosed(install, mailbox, people);
await deliveriesReach((log) => log.filter(({ status }) => status === "delivered").length === events.length);
receiver.answer = () => new Response(null, { status: 503 });
const active = await fillActive(install, people);
await deliveriesReach((log) => log.some(({ status, attempts }) => status === "pending" && attempts > 0));
// Paused, so that whoever opens the fixture sends nothing to a port that is someone else's by then.
await admin.ok("PATCH", `/webhooks/${webhook.id}`, { enabled: false });
const pending = await fillPending(install, people);
const chat = await fillTeamChat(people);

const queue = await fillQueue(install, desk);
const mail = await fillMail(install, mailbox, desk);
const { article, petal, picture } = await fillAnswers(install, botReceiver.url, desk);
const outside = { provider: identityProvider, pushService, contactId: queue.contactId };
const { bySso, reader } = await fillAccess(install, outside, desk);
await eventually(requireEveryTableFilled);

// Without a mail server nothing moves behind the answers, and they are those of a server that has opened this folder.
await stop();
server = await install.serve(flags);
const { florist, helper } = desk;
const deskCallers = { florist, helper, petal, bySso, reader };
const everyone = Object.entries({ admin, operator, baker, signedIn, visitor: active.visitor, ...deskCallers });
const callers = Object.fromEntries(everyone.map(([caller, { headers }]) => [caller, headers]));
const recording = {
  callers,
  ...secrets,
  webhook: { id: webhook.id, secret: webhook.secret },
  emailedLink: { path: closed.emailedPath, shows: "Your refund is on its way" },
  sentOnce: active.sentOnce,
  documents: [active.document, chat.document],
  search: { query: "teapot", messageIds: await eventually(() => found(operator, "teapot")) },
  desk: { mail, picture, article: { path: new URL(article.url).pathname, shows: article.title } },
  reads: await readAll(clientsOf(install, callers), {
    ...pathsToRead({ shop, active, closed, pending, chat, webhook }),
    ...deskPathsToRead({ site: desk.site, queue, mail, article, petal }),
  }),
};
await stop();

const files = {};
for (const path of new Bun.Glob("**").scanSync(install.dataDir)) {
  if (KEPT.test(path)) files[path] = await Bun.file(join(install.dataDir, path)).bytes();
}
requireEveryTableFilled();

await Bun.write(archiveOf(name), await new Bun.Archive(files, { compress: "gzip", level: 9 }).bytes());
await Bun.write(recordingOf(name), JSON.stringify({ recordedAt: new Date(), ...recording }, null, 2));
await Bun.$`${process.execPath} run biome format --write ${recordingOf(name)}`.cwd(import.meta.dir).quiet();
console.log(`Recorded ${name}: ${recording.reads.length} reads, ${Bun.file(archiveOf(name)).size} bytes of data.`);

function requireEveryTableFilled() {
  const empty = Object.entries(rowCounts(install.dataDir)).flatMap(([table, count]) => (count === 0 ? [table] : []));
  if (empty.length > 0) throw new Error(`Nothing was stored in ${empty.join(", ")}. Add a step that does.`);
}

function deliveriesReach(isReached) {
  return eventually(async () => {
    const { deliveries } = await admin.ok("GET", `/webhooks/${webhook.id}/deliveries`);
    if (!isReached(deliveries)) throw new Error(`The webhook's log stayed at ${JSON.stringify(deliveries)}`);
  });
}

async function stop() {
  if ((await server.stop()) !== 0) throw new Error(`The server did not stop cleanly: ${server.output}`);
}
