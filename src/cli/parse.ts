import { parseArgs } from "node:util";
import { Refusal } from "../core/refusal";
import { validate } from "../core/validate";
import {
  type Command,
  type Flag,
  type Flags,
  type FlagValues,
  flagName,
  isPath,
  UsageError,
  variableName,
} from "./command";
import { expandHome, readVariable } from "./variables";

/** A flag wins over its variable. */
export function parseCommand(
  command: Command,
  args: string[],
  env: Record<string, string | undefined>,
): { flags: FlagValues<Flags>; argument: string } {
  const { values, positionals } = split(command, args);
  const extra = positionals[command.argument ? 1 : 0];
  if (extra !== undefined) throw new UsageError(`Unexpected argument ${JSON.stringify(extra)}.`);
  if (command.argument && !positionals[0]) throw new UsageError(`${command.argument} is required.`);

  const flags = Object.entries(command.flags).map(([key, flag]) => {
    const name = `--${flagName(key)}`;
    const given = values[flagName(key)];
    // Most likely an unset shell variable; an empty --host would listen on every address.
    if (given === "") throw new UsageError(`${name} must not be empty.`);
    const variable = given === undefined ? readVariable(variableName(key), flag, env[variableName(key)]) : undefined;
    if (variable !== undefined) return [key, check(variableName(key), flag, variable)];
    return [key, check(name, flag, typeof given === "string" && isPath(flag.value) ? expandHome(name, given) : given)];
  });
  const [argument = ""] = positionals;
  return {
    flags: Object.fromEntries(flags),
    argument: isPath(command.argument) ? expandHome(argument, argument) : argument,
  };
}

function split(command: Command, args: string[]): { values: Record<string, unknown>; positionals: string[] } {
  const options = Object.entries(command.flags)
    .filter(([, flag]) => !flag.secret)
    .map(([key, flag]) => [
      flagName(key),
      { type: flag.value ? "string" : "boolean", multiple: flag.repeatable ?? false },
    ]);
  try {
    return parseArgs({ args, options: Object.fromEntries(options), allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(". To specify")[0]}.`);
  }
}

function check(name: string, flag: Flag<unknown>, input: unknown): unknown {
  try {
    return validate(flag.schema, input);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new UsageError(error.message.replace(error.details.field ?? "The input", name));
  }
}
