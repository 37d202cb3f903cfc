import { Refusal } from "../core/refusal";
import { newPassword } from "../protocol/staff";
import { type Flag, UsageError } from "./command";
import { switchFlag } from "./flags/values";

export const passwordStdin: Flag<boolean> = switchFlag("Read the password from standard input");

/** The first line of standard input. A password is never a flag, which other users of the machine could see. */
export async function readPassword(fromStdin: boolean): Promise<string> {
  if (!fromStdin) throw new UsageError("--password-stdin is required: pipe the password in.");
  if (process.stdin.isTTY) process.stderr.write("Password (it shows as you type): ");
  let line = "";
  for await (line of console) break;
  const parsed = newPassword.safeParse(line.replace(/^\uFEFF|\r$/g, ""));
  if (!parsed.success) throw new Refusal("bad_request", `The password ${parsed.error.issues[0]?.message}.`);
  return parsed.data;
}
