import type { Staff } from "../../src/core/actor";
import { createConversation } from "../../src/core/conversations/create";
import { resolveConversation } from "../../src/core/conversations/lifecycle";
import { createCore } from "../../src/core/create-core";
import { sendMessage } from "../../src/core/messages/send";
import { authenticateVisitor } from "../../src/core/visitors/visitors";
import { identify } from "../../src/core/widget/identify";
import { createLog } from "../../src/log";
import { openStore } from "../../src/store/open";
import { TEXT } from "./scenarios";

export const MESSAGES_EACH = 10;
/** In five messages, whatever the size. */
export const RARE_WORD = "zeppelin";
const AT_ONCE = 200;
const DAYS = 90;

export interface Seeded {
  id: string;
  visitorId: string;
  open: boolean;
  /** A cursor with half of the conversation still to sync. */
  middleMessageId: string;
}

/** Ninety days of conversations, written through the real rules. One in twenty is left open. */
export async function seed(dataDir: string, appId: string, staffId: string, conversations: number): Promise<Seeded[]> {
  const store = await openStore(dataDir, "server");
  let time = Date.now() - DAYS * 86_400_000;
  const core = createCore(store, { log: createLog(), rateLimits: false, clock: { now: () => time } });
  const application = core.directory.application(appId);
  const { organizationId } = application;
  const staff: Staff = {
    kind: "staff",
    id: staffId,
    name: "Support Agent",
    role: "admin",
    organizationId,
    credentialId: null,
  };

  const converse = async (serial: number): Promise<Seeded> => {
    const visitor = authenticateVisitor(core, application, {
      id: crypto.randomUUID(),
      secret: null,
      credentialId: null,
    });
    const { id } = await createConversation(core, visitor, { subject: null, idempotencyKey: null, address: "" });
    const surname = serial % (conversations / 5) === 0 ? RARE_WORD : serial;
    await identify(core, visitor, { name: `Customer ${surname}`, email: `c${serial}@customer.example` });
    const ids: string[] = [];
    for (let n = 0; n < MESSAGES_EACH; n++) {
      const rare = n === 0 && serial % (conversations / 5) === 0 ? RARE_WORD : "";
      const draft = {
        content: `${TEXT} ${serial} ${rare}`,
        contentFormat: "plain",
        clientMessageId: crypto.randomUUID(),
      } as const;
      ids.push((await sendMessage(core, n % 2 ? staff : visitor, id, draft, { maxLength: 5000 })).message.id);
    }
    const open = serial % 20 === 0;
    if (!open) await resolveConversation(core, staff, id);
    return { id, visitorId: visitor.id, open, middleMessageId: ids[MESSAGES_EACH / 2 - 1] };
  };

  const seeded: Seeded[] = [];
  while (seeded.length < conversations) {
    seeded.push(...(await Promise.all(Array.from({ length: AT_ONCE }, (_, n) => converse(seeded.length + n)))));
    time += (DAYS * 86_400_000 * AT_ONCE) / conversations;
  }
  store.close();
  return seeded;
}
