import { version } from "../../package.json";
import { Refusal } from "../core/refusal";
import { Problem } from "../problem";
import { StoreUnavailable } from "../store/writer";
import { type Command, UsageError } from "./command";
import { appCreate } from "./commands/app-create";
import { backup } from "./commands/backup";
import { compact } from "./commands/compact";
import { doctor } from "./commands/doctor";
import { importArticlesCommand } from "./commands/import-articles";
import { importChatwootCommand } from "./commands/import-chatwoot";
import { licenses } from "./commands/licenses";
import { mailDeliver } from "./commands/mail-deliver";
import { orgCreate } from "./commands/org-create";
import { restore } from "./commands/restore";
import { serve } from "./commands/serve";
import { tokenCreate } from "./commands/token-create";
import { userCreate } from "./commands/user-create";
import { userResetPassword } from "./commands/user-reset-password";
import { commandHelp, overview } from "./help";
import { parseCommand } from "./parse";

const commands: Command[] = [
  serve,
  appCreate,
  userCreate,
  userResetPassword,
  tokenCreate,
  orgCreate,
  mailDeliver,
  importArticlesCommand,
  importChatwootCommand,
  backup,
  restore,
  compact,
  doctor,
  licenses,
];

/** Resolves to the exit code: 1 for a command that failed, 2 for one that was not understood. */
export async function runCommandLine(args: string[]): Promise<number> {
  const words = args[0] === "help" ? args.slice(1) : args;
  const command = commands.find(({ name }) => name.split(" ").every((word, index) => words[index] === word));
  try {
    if (args[0] === "--version" || args[0] === "-v") {
      console.log(`porch ${version}`);
    } else if (args.length === 0 || args[0] === "help" || args.includes("--help") || args.includes("-h")) {
      console.log(command ? commandHelp(command) : overview(commands));
    } else if (command) {
      const { flags, argument } = parseCommand(command, args.slice(command.name.split(" ").length), process.env);
      await command.run(flags, argument);
    } else {
      throw new UsageError(`There is no command "${args.slice(0, 2).join(" ")}".`);
    }
    return 0;
  } catch (error) {
    if (error instanceof UsageError) {
      console.error(`porch: ${error.message}\nSee porch ${command ? `${command.name} ` : ""}--help.`);
      return command?.failureCode ?? 2;
    }
    const expected = error instanceof Problem || error instanceof Refusal || error instanceof StoreUnavailable;
    console.error("porch:", expected ? error.message : error);
    return (error instanceof Problem && error.exitCode) || (command?.failureCode ?? 1);
  }
}
