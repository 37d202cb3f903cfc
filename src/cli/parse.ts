import { parseArgs } from "node:util";
import { Refusal } from "../core/refusal";
import { validate } from "../core/validate";
import { type Command, type Flag, type Flags, type FlagValues, flagName, variableName } from "./command";

/** The command line itself is wrong. */
export class UsageError extends Error {}

const SWITCH_WORDS: Record<string, boolean> = {
  1: true,
  true: true,
  yes: true,
  on: true,
  0: false,
  false: false,
  no: false,
  off: false,
};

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
    const given = values[flagName(key)];
    // Most likely an unset shell variable; an empty --host would listen on every address.
    if (given === "") throw new UsageError(`--${flagName(key)} must not be empty.`);
    const variable = env[variableName(key)]?.trim();
    if (given === undefined && variable) return [key, check(variableName(key), flag, fromVariable(flag, variable))];
    return [key, check(`--${flagName(key)}`, flag, given)];
  });
  return { flags: Object.fromEntries(flags), argument: positionals[0] ?? "" };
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

function fromVariable(flag: Flag<unknown>, variable: string): unknown {
  if (flag.repeatable) return variable.split(/[\s,]+/).filter(Boolean);
  return flag.value ? variable : (SWITCH_WORDS[variable.toLowerCase()] ?? variable);
}

function check(name: string, flag: Flag<unknown>, input: unknown): unknown {
  try {
    return validate(flag.schema, input);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new UsageError(error.message.replace(error.details.field ?? "The input", name));
  }
}
