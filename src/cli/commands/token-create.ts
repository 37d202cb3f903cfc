import { createCredential } from "../../core/sign-in/credentials";
import { auditCommand } from "../../core/users/audit";
import { findUserByEmail } from "../../core/users/users";
import { Problem } from "../../problem";
import { email, name, wholeNumber } from "../../protocol/fields";
import { command } from "../command";
import { data, json, org, switchFlag } from "../flags/values";
import { withCore } from "../with-core";

export const tokenCreate = command({
  name: "token create",
  summary: "Make a personal token, with which scripts act as a staff member",
  flags: {
    email: { schema: email, value: "EMAIL", help: "Whose token it is" },
    name: { schema: name.default("Command line"), value: "NAME", help: "What it is for" },
    readOnly: switchFlag("Let it only read"),
    days: { schema: wholeNumber(1, 36_500).optional(), value: "N", help: "End it after this many days" },
    org,
    data,
    json,
  },
  async run(flags) {
    const { secret: token } = await withCore(flags.data, async (core) => {
      const user = findUserByEmail(core, flags.email);
      if (!user || (flags.org && user.organizationId !== flags.org)) {
        throw new Problem(`There is no staff member ${flags.email}${flags.org ? " in that organization" : ""}.`);
      }
      const expiresAt = flags.days ? new Date(Date.now() + flags.days * 86_400_000).toISOString() : null;
      await auditCommand(core, "token.created", user.id);
      return createCredential(core, {
        userId: user.id,
        kind: "token",
        name: flags.name,
        readOnly: flags.readOnly,
        expiresAt,
      });
    });
    console.log(flags.json ? JSON.stringify({ token }) : `Token: ${token}\nIt is not shown again.`);
  },
});
