import { installFromDebian } from "./programs";

/** The path of Firefox, which is installed first if the machine has none. */
export async function ensureFirefox() {
  const find = () => Bun.which("firefox-esr") ?? Bun.which("firefox");
  if (!find()) await installFromDebian(["firefox-esr", "fonts-liberation"]);
  const path = find();
  if (!path) throw new Error("Firefox is missing. Install it, so that firefox-esr or firefox is on PATH.");
  return path;
}
