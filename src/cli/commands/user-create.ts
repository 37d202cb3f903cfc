import { auditCommand } from "../../core/users/audit";
import { createUser } from "../../core/users/users";
import { email, name } from "../../protocol/fields";
import { staffRole } from "../../protocol/staff";
import { command } from "../command";
import { data, json, org } from "../flags/values";
import { passwordStdin, readPassword } from "../password";
import { withCore } from "../with-core";

export const userCreate = command({
  name: "user create",
  summary: "Add a staff member",
  flags: {
    email: { schema: email, value: "EMAIL", help: "What they sign in with" },
    name: { schema: name, value: "NAME", help: "What visitors and colleagues see" },
    role: { schema: staffRole.default("operator"), value: "admin|operator", help: "Admins also manage settings" },
    passwordStdin,
    org,
    data,
    json,
  },
  async run(flags) {
    const password = await readPassword(flags.passwordStdin);
    const user = { organizationId: flags.org, email: flags.email, name: flags.name, role: flags.role, password };
    const userId = await withCore(flags.data, async (core) => {
      const id = await createUser(core, user);
      await auditCommand(core, "staff.created", id);
      return id;
    });
    console.log(flags.json ? JSON.stringify({ userId }) : `User id: ${userId}`);
  },
});
