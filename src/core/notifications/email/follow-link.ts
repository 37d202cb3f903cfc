import type { Core } from "../../core";
import { REQUESTS } from "../../rate-limits/chat";
import { Refusal } from "../../refusal";
import type { Links } from "./links";
import { loadParties, type Parties } from "./parties";

/** The one conversation that an emailed link opens. Act as its visitor there, and nowhere else. */
export function followLink(core: Core, links: Links, token: string): Parties {
  const conversationId = links.readContinue(token, (id) => loadParties(core, id)?.address);
  const parties = conversationId && loadParties(core, conversationId);
  if (!parties) throw new Refusal("not_found", "This link has expired. Open the chat on the site to go on.");
  core.limiter.spend(REQUESTS.visitor, parties.visitor.id);
  return parties;
}
