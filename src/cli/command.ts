import type * as z from "zod";

/** Each flag can also be given as a variable: `--public-url` is `PORCH_PUBLIC_URL`. */
export interface Flag<Value> {
  /** Gets a string; a list of them if `repeatable`; a boolean if the flag takes no value. */
  schema: z.ZodType<Value>;
  help: string;
  /** What its value is called in the help. A flag without one is a switch; `DIR` and `FILE` are paths. */
  value?: string;
  repeatable?: boolean;
  /** A secret is only read from its variable, because other users of the machine can see a command line. */
  secret?: boolean;
}

/** Keyed in camel case: `publicUrl` is `--public-url`. */
export type Flags = Record<string, Flag<unknown>>;

export type FlagValues<Given extends Flags> = { [Name in keyof Given]: z.output<Given[Name]["schema"]> };

export interface Command<Given extends Flags = Flags> {
  /** One or two words. */
  name: string;
  summary: string;
  /** What its one argument is called, if it takes one. */
  argument?: string;
  flags: Given;
  /** The exit code for any failure, where the caller reads more into 1 and 2 than is meant. */
  failureCode?: number;
  /** Resolves when the command is done. Throw a `Problem` to end with a message and exit code 1. */
  run(flags: FlagValues<Given>, argument: string): Promise<void>;
}

export function command<Given extends Flags>(spec: Command<Given>): Command {
  return spec as Command;
}

/** The command line itself is wrong. */
export class UsageError extends Error {}

export function isPath(valueName = ""): boolean {
  return /^(DIR|FILE)\b/.test(valueName);
}

export function flagName(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function variableName(key: string): string {
  return `PORCH_${flagName(key).replaceAll("-", "_").toUpperCase()}`;
}
