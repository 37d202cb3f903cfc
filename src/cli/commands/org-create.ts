import { createOrganization } from "../../core/organizations/organizations";
import { name } from "../../protocol/fields";
import { command } from "../command";
import { data, json } from "../flags/values";
import { withCore } from "../with-core";

export const orgCreate = command({
  name: "org create",
  summary: "Add an organization, wholly apart from the others",
  flags: { name: { schema: name, value: "NAME", help: "The organization's name" }, data, json },
  async run(flags) {
    const organizationId = await withCore(flags.data, (core) => createOrganization(core, flags.name));
    const text = `Organization id: ${organizationId}\nPass it as --org to the other commands.`;
    console.log(flags.json ? JSON.stringify({ organizationId }) : text);
  },
});
