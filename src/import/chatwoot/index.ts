import type { Core } from "../../core/core";
import { chooseOrganization } from "../../core/organizations/organizations";
import { recordAudit } from "../../core/users/audit";
import { ChatwootApi } from "./api";
import { importHelpCenter } from "./articles";
import { importContacts } from "./contacts";
import { importConversations, importRatings } from "./conversations";
import type { ImportOptions, Outcome } from "./run";
import { ImportRun } from "./run";
import { importLabelsAndReplies, importSites, importStaff } from "./settings";

/** Brings one Chatwoot account in. It can be stopped at any time, and run again any number of times. */
export async function importChatwoot(
  core: Core,
  options: ImportOptions,
  onStart: (outcome: Outcome) => void,
): Promise<Outcome> {
  await new ChatwootApi(options.url, options.account, options.token, () => {}).requireAccount();
  const organizationId = await core.writer.commit((tx) => {
    const id = chooseOrganization(core, tx, options.organizationId);
    recordAudit(core, tx, { organizationId: id, action: "history.imported" });
    return id;
  });
  const run = new ImportRun(core, organizationId, options);
  onStart(run.outcome);
  for (const step of [importStaff, importSites, importLabelsAndReplies, importContacts, importConversations])
    await step(run);
  // Older releases and smaller plans lack these.
  await run.attempt("ratings", "all", () => importRatings(run));
  await run.attempt("articles", "all", () => importHelpCenter(run));
  return run.outcome;
}
