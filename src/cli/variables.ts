// An environment file is not a shell script: Docker passes on its quotes and comments, and neither Docker nor systemd
// expands anything. So a value is read as its writer meant it, or refused.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { type Flag, isPath, UsageError } from "./command";

const SWITCH_WORDS = { on: /^(1|true|yes|on)$/i, off: /^(0|false|no|off)$/i };
const HOME = /^(~|\$HOME|\$\{HOME\}|%USERPROFILE%)(?=$|[/\\])/;
const QUOTED = /^(?:"((?:[^"\\]|\\.|\\(?="$))*)"|'([^']*)'|[“„]([^“”]*)[”“])(?:\s+#.*)?$/s;
const UNCLOSED_QUOTE = /^("[^"]*|'[^']*)$/;
/** Narrow enough to pass a `$` in a password or a name. */
const REFERENCE = /\$\{\w+[^}]*\}|\$\([^)]+\)|(?<=^|[/:@<])\$[A-Z_][A-Z\d_]+(?=$|[/:@>])/;
const REFERENCE_IN_PATH = /\$\{\w+[^}]*\}|\$\([^)]+\)|\$[a-z_]\w*|%[a-z_]\w+%/i;

/** What the flag's schema is given for a variable. An empty one counts as not set. */
export function readVariable(name: string, flag: Flag<unknown>, raw = ""): unknown {
  const written = raw.trim();
  if (written && isPath(flag.value) && existsSync(written)) return written;
  const text = unquote(name, flag, written);
  if (text === "") return undefined;
  if (isPath(flag.value)) return expandHome(name, text);
  if (flag.repeatable) return text.split(/[\s,]+/).filter(Boolean);
  if (flag.value) return text;
  if (SWITCH_WORDS.on.test(text)) return true;
  return SWITCH_WORDS.off.test(text) ? false : text;
}

/** No shell expands `--data=~/porch` either. A folder that really is named `~` may hold data, so it wins. */
export function expandHome(name: string, path: string): string {
  if (existsSync(path)) return path;
  if (/^~[\w.-]+([/\\]|$)/.test(path))
    throw new UsageError(`${name} starts with ~ and a name. Write the path in full.`);
  return path.replace(HOME, () => homedir());
}

function unquote(name: string, flag: Flag<unknown>, written: string): string {
  const [isQuoted, double, single, curly] = QUOTED.exec(written) ?? [];
  if (single !== undefined) return single.trim();
  const text = (double?.replaceAll('\\"', '"') ?? curly ?? written).trim();
  const refusal = (cause: string): UsageError =>
    new UsageError(`${name} ${cause}. If that is part of the value, put it all in single quotes.`);

  if (!isQuoted && UNCLOSED_QUOTE.test(text)) throw refusal("opens a quote and does not close it");
  if (!isQuoted && (isPath(flag.value) ? /(^|\s)#/ : /(^|\s)#\s|\s#[a-z]/i).test(text)) {
    throw refusal("has a # comment, which needs a line of its own");
  }
  const reference = isPath(flag.value) ? REFERENCE_IN_PATH.exec(text.replace(HOME, "")) : REFERENCE.exec(text);
  if (!reference) return text;
  // What looks like a reference could be part of a password, so only a path's is shown.
  throw refusal(`refers to ${isPath(flag.value) ? reference[0] : "a $ variable"}, which no shell has expanded`);
}
