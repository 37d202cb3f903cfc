import { version } from "../../package.json";
import { Refusal } from "../core/refusal";
import { Problem } from "../problem";
import { StoreUnavailable } from "../store/writer";
import { appCreate } from "./app-create";
import { backup } from "./backup";
import { type Command, UsageError } from "./command";
import { compact } from "./compact";
import { doctor } from "./doctor";
import { commandHelp, overview } from "./help";
import { orgCreate } from "./org-create";
import { parseCommand } from "./parse";
import { restore } from "./restore";
import { serve } from "./serve";
import { tokenCreate } from "./token-create";
import { userCreate } from "./user-create";
import { userResetPassword } from "./user-reset-password";

const commands: Command[] = [
  serve,
  appCreate,
  userCreate,
  userResetPassword,
  tokenCreate,
  orgCreate,
  backup,
  restore,
  compact,
  doctor,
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
      return 2;
    }
    const expected = error instanceof Problem || error instanceof Refusal || error instanceof StoreUnavailable;
    console.error("porch:", expected ? error.message : error);
    return 1;
  }
}
