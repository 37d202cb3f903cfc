import type { ProviderInput, ProviderStatus } from "../../protocol/assistant";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import type { Core } from "../core";
import { requireRunsServer, runsServer, storedSettings, storeSettings } from "../organizations/server-settings";
import { Refusal } from "../refusal";
import type { Model } from "./model";

export function describeProvider(core: Core, model: Model, admin: Staff): ProviderStatus {
  requireAdmin(admin);
  const { settings, isSetByFlags } = model;
  const url = runsServer(core, admin) ? URL.parse(settings?.baseUrl ?? "") : null;
  return {
    baseUrl: url && url.origin + url.pathname,
    model: settings?.model ?? null,
    embeddingModel: settings?.embeddingModel ?? null,
    hasApiKey: Boolean(settings?.apiKey),
    setByFlags: isSetByFlags,
    mayChange: runsServer(core, admin) && !isSetByFlags,
  };
}

/** Null turns the assistant off. */
export function saveProvider(core: Core, model: Model, admin: Staff, input: ProviderInput | null): Promise<void> {
  requireRunsServer(core, admin);
  if (model.isSetByFlags) throw new Refusal("conflict", "The assistant is set up by flags, which win over Settings.");
  const [before, given] = [storedSettings(core, "assistant"), URL.parse(input?.baseUrl ?? "")];
  // A key that followed a new address could be read by naming a server of one's own.
  const isSameHost = given?.origin === URL.parse(before?.aiBaseUrl ?? "")?.origin;
  // What `describeProvider` shows lacks the query, so getting that back is no change.
  const isUnchanged = input?.baseUrl === describeProvider(core, model, admin).baseUrl;
  const settings = input && {
    aiBaseUrl: (isUnchanged && before?.aiBaseUrl) || input.baseUrl,
    aiModel: input.model,
    aiApiKey: input.apiKey ?? (isSameHost ? before?.aiApiKey : undefined),
    aiEmbeddingModel: input.embeddingModel ?? undefined,
  };
  return core.writer.commit((tx) => storeSettings(core, tx, "assistant", settings));
}

/** Asks each model once, and answers with what the first said. */
export async function testProvider(model: Model, admin: Staff, cancelled: AbortSignal): Promise<string> {
  requireAdmin(admin);
  const prompt = { system: "This is a test of the connection.", user: "Say hello in a few words." };
  const answer = await model.ask(admin, "trial", () => prompt, cancelled);
  if (model.settings?.embeddingModel) await model.embed(admin, ["Hello"], cancelled);
  return answer;
}
