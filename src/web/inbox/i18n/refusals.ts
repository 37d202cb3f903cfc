import { catalogue, language, t } from ".";

// The API answers in English, and programs rely on that. So the inbox knows its refusals again by their words.

let patterns: [message: string, pattern: RegExp][] | undefined;

/** What the server said, in the reader's language where the catalogue has it. */
export function translateRefusal(said: string): string {
  if (language === "en" || Object.hasOwn(catalogue, said)) return catalogue[said] ?? said;
  // The longest go first, so that the most specific one wins.
  patterns ??= Object.keys(catalogue)
    .filter((message) => /\{\d\}/.test(message))
    .sort((one, other) => other.length - one.length)
    .map((message) => [
      message,
      new RegExp(`^${message.replace(/[.*+?^$()|[\]\\]/g, "\\$&").replace(/\{(\d)\}/g, "(?<v$1>.*?)")}$`, "s"),
    ]);
  for (const [message, pattern] of patterns) {
    const values = Object.entries(pattern.exec(said)?.groups ?? {}).map(([name, value]) => [name.slice(1), value]);
    if (values.length > 0) return t(message, Object.fromEntries(values));
  }
  return said;
}
