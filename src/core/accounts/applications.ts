import { apiKeys, applications } from "../../store/schema/accounts";
import type { Transaction } from "../../store/writer";
import { timestamp } from "../clock";
import type { Core } from "../core";
import type { ApiKey } from "./directory";
import { chooseOrganization } from "./organizations";
import { normalizeOrigin } from "./origins";
import { hashSecret, randomSecret } from "./secrets";

export interface NewApplication {
  organizationId?: string;
  name: string;
  origins: string[];
  sdkCompat?: boolean;
  keyMode?: ApiKey["mode"];
}

/** The first key is in the answer, and is never shown again. */
export async function createApplication(core: Core, input: NewApplication): Promise<{ appId: string; apiKey: string }> {
  const origins = [...new Set(input.origins.map(normalizeOrigin))];
  return core.writer.commit((tx) => {
    const appId = crypto.randomUUID();
    core.db
      .insert(applications)
      .values({
        id: appId,
        organizationId: chooseOrganization(core, input.organizationId),
        name: input.name,
        origins,
        sdkCompat: input.sdkCompat ?? false,
        identitySecret: randomSecret(),
        createdAt: timestamp(core.clock),
      })
      .run();
    return { appId, apiKey: insertApiKey(core, tx, appId, input.keyMode ?? "live").secret };
  });
}

export function insertApiKey(
  core: Core,
  tx: Transaction,
  applicationId: string,
  mode: ApiKey["mode"],
): { key: ApiKey; secret: string } {
  const secret = `dk_${mode}_${randomSecret(32)}`;
  const key: ApiKey = {
    id: crypto.randomUUID(),
    applicationId,
    mode,
    hash: hashSecret(secret),
    hint: secret.slice(-4),
    createdAt: timestamp(core.clock),
  };
  core.db.insert(apiKeys).values(key).run();
  core.directory.refreshAfter(tx);
  return { key, secret };
}
