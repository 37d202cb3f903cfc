import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as z from "zod";
import type { Outcome } from "../../import/chatwoot/run";
import { wholeNumber } from "../../protocol/fields";
import { command, flagName, UsageError } from "../command";
import { data, httpUrl, json, org, switchFlag } from "../flags/values";
import { withCore } from "../with-core";

const PROGRESS_MS = 2000;

export const importChatwootCommand = command({
  name: "import chatwoot",
  summary: "Bring in a Chatwoot account: staff, sites, contacts, conversations, files and articles",
  flags: {
    url: { schema: httpUrl, value: "URL", help: "Where Chatwoot is" },
    account: { schema: wholeNumber(1, 2 ** 31), value: "N", help: "The number after /accounts/ in its addresses" },
    chatwootToken: {
      schema: z
        .string()
        .regex(/^[!-~]+$/, "must be printable ASCII")
        .optional(),
      value: "TOKEN",
      secret: true,
      help: "An administrator's access token",
    },
    dryRun: switchFlag("Count what would come, and store nothing"),
    allowPrivateWebhooks: switchFlag("Also fetch files from loopback and private addresses other than --url"),
    org,
    data,
    json,
  },
  async run({ chatwootToken: token, ...flags }) {
    if (!token)
      throw new UsageError(
        "Set PORCH_CHATWOOT_TOKEN to an administrator's access token, from Chatwoot's Profile Settings.",
      );
    const { importChatwoot } = await import("../../import/chatwoot");
    using cleanup = new DisposableStack();
    // A dry run is a real one, into a folder that is thrown away.
    const folder = flags.dryRun
      ? cleanup.adopt(mkdtempSync(join(tmpdir(), "porch-dry-run-")), (path) => rmSync(path, { recursive: true }))
      : flags.data;
    const showProgress = ({ imported }: Outcome): void => {
      const tell = (): void =>
        console.error(
          `So far: ${imported.contacts} contacts, ${imported.conversations} conversations, ${imported.messages} messages, ${imported.files} files.`,
        );
      console.error("Reading the account…");
      cleanup.adopt(setInterval(tell, PROGRESS_MS), clearInterval);
    };
    const options = { ...flags, token, organizationId: flags.dryRun ? undefined : flags.org };
    const outcome = await withCore(folder, (core) => importChatwoot(core, options, showProgress));
    console.log(flags.json ? JSON.stringify({ dryRun: flags.dryRun, ...outcome }) : describe(outcome, flags.dryRun));
  },
});

function describe({ imported, alreadyThere, skipped }: Outcome, isDryRun: boolean): string {
  const nameOf = (kind: string): string => flagName(kind).replace("-", " ");
  const earlier: Record<string, number | undefined> = alreadyThere;
  return [
    isDryRun ? "Nothing was stored. An import into an empty Porch would bring:" : "Imported:",
    ...Object.entries(imported).map(
      ([kind, count]) =>
        `  ${nameOf(kind)}: ${count}${earlier[kind] ? ` (and ${earlier[kind]} were already here)` : ""}`,
    ),
    ...(skipped.length > 0 ? ["Left out:"] : []),
    ...skipped.flatMap(({ kind, count, reason, examples }) => [
      `  ${nameOf(kind)}: ${count}. ${reason}`,
      `    ${examples.join("; ")}${count > examples.length ? `; and ${count - examples.length} more` : ""}`,
    ]),
    ...(imported.staff > 0 && !isDryRun
      ? ['Staff come without passwords. They can use "Forgot password", or you can run "porch user reset-password".']
      : []),
  ].join("\n");
}
