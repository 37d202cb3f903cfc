import * as z from "zod";
import { createApplication } from "../../core/applications/applications";
import { name } from "../../protocol/fields";
import { command } from "../command";
import { data, json, org, switchFlag } from "../flags/values";
import { withCore } from "../with-core";

export const appCreate = command({
  name: "app create",
  summary: "Add an application, one for each website, with its first API key",
  flags: {
    name: { schema: name, value: "NAME", help: "What staff know it as" },
    origin: {
      schema: z.array(z.string()),
      value: "URL",
      repeatable: true,
      help: "A site that may use it, such as https://*.shop.example; repeat for more",
    },
    testKey: switchFlag("Make a dk_test_ key, which also works from localhost"),
    sdkCompat: switchFlag("Let @deliverychat/sdk read history, which it does without a visitor id"),
    org,
    data,
    json,
  },
  async run(flags) {
    const created = await withCore(flags.data, (core) =>
      createApplication(core, {
        organizationId: flags.org,
        name: flags.name,
        origins: flags.origin,
        sdkCompat: flags.sdkCompat,
        keyMode: flags.testKey ? "test" : "live",
      }),
    );
    const text = `Application id: ${created.appId}\nAPI key:        ${created.apiKey}\nThe key is not shown again.`;
    console.log(flags.json ? JSON.stringify(created) : text);
  },
});
