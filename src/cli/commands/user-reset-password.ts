import { resetPasswordByEmail } from "../../core/sign-in/password-resets";
import { email } from "../../protocol/fields";
import { command } from "../command";
import { data, json, switchFlag } from "../flags/values";
import { passwordStdin, readPassword } from "../password";
import { withCore } from "../with-core";

export const userResetPassword = command({
  name: "user reset-password",
  summary: "Give a locked-out staff member a new password, and end their sign-ins",
  flags: {
    email: { schema: email, value: "EMAIL", help: "What they sign in with" },
    passwordStdin,
    clearTwoFactor: switchFlag("Also turn off their two-factor sign-in"),
    data,
    json,
  },
  async run(flags) {
    const password = await readPassword(flags.passwordStdin);
    const userId = await withCore(flags.data, (core) => resetPasswordByEmail(core, { ...flags, password }));
    const text = `${flags.email} has a new password${flags.clearTwoFactor ? " and no second factor" : ""}.`;
    console.log(flags.json ? JSON.stringify({ userId }) : text);
  },
});
