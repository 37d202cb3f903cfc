import { eq } from "drizzle-orm";
import type { BotEdit, CreatedBot, NewBot, OutsideBot } from "../../protocol/bots";
import { bots } from "../../store/schema/answers";
import type { Bot, Staff } from "../actor";
import { requireAdmin } from "../actor";
import { findApplication } from "../applications/find";
import { latestSeq } from "../chats/record-change";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { hashSecret, randomSecret } from "../secrets";
import { handOver } from "./handover";
import { openBotChats } from "./turns";

export type BotRow = typeof bots.$inferSelect;

export const BOT_TOKEN_PREFIX = "porch_bot_";

export function allBots(core: Core): BotRow[] {
  return core.directory.kept("bots", () => core.db.select().from(bots).all());
}

export function botActor({ id, name, organizationId }: Pick<BotRow, "id" | "name" | "organizationId">): Bot {
  return { kind: "bot", id, name, organizationId, credentialId: null };
}

export function authenticateBot(core: Core, token: string): Bot {
  const hash = hashSecret(token);
  const bot = allBots(core).find(({ tokenHash }) => tokenHash === hash);
  if (!bot) throw new Refusal("unauthorized", "This token is not valid.");
  return botActor(bot);
}

export function listBots(core: Core, admin: Staff): OutsideBot[] {
  requireAdmin(admin);
  return allBots(core)
    .filter(({ organizationId }) => organizationId === admin.organizationId)
    .map(presentBot);
}

/** It gets the application's chats from now on, in the assistant's place. */
export function createBot(core: Core, admin: Staff, input: NewBot, secret: string): Promise<CreatedBot> {
  requireAdmin(admin);
  const token = BOT_TOKEN_PREFIX + randomSecret();
  return core.writer.commit((tx) => {
    const { organizationId } = findApplication(core, admin, input.applicationId);
    const row = { ...input, id: crypto.randomUUID(), organizationId, secret, tokenHash: hashSecret(token) };
    const bot = tx.db
      .insert(bots)
      .values({ ...row, sinceSeq: latestSeq(core), createdAt: timestamp(core.clock) })
      .onConflictDoNothing()
      .returning()
      .get();
    if (!bot) throw new Refusal("conflict", "This application already has a bot.", { field: "applicationId" });
    core.directory.refreshAfter(tx);
    return { ...presentBot(bot), token, secret };
  });
}

export function editBot(core: Core, admin: Staff, id: string, edit: BotEdit): Promise<OutsideBot> {
  return core.writer.commit((tx) => {
    const { name, url, ...rest } = { ...findBot(core, admin, id), ...edit };
    tx.db.update(bots).set({ name, url }).where(eq(bots.id, id)).run();
    core.directory.refreshAfter(tx);
    return { ...rest, name, url };
  });
}

/** Its open conversations go to staff. */
export function deleteBot(core: Core, admin: Staff, id: string): Promise<void> {
  return core.writer.commit((tx) => {
    const bot = botActor({ ...findBot(core, admin, id), organizationId: admin.organizationId });
    for (const { chat } of openBotChats(core, id)) handOver(core, tx, chat, "failed", bot);
    tx.db.delete(bots).where(eq(bots.id, id)).run();
    core.directory.refreshAfter(tx);
  });
}

export function removeBotOf(core: Core, applicationId: string): Promise<void> {
  return core.writer.commit((tx) => {
    tx.db.delete(bots).where(eq(bots.applicationId, applicationId)).run();
    core.directory.refreshAfter(tx);
  });
}

function findBot(core: Core, admin: Staff, id: string): OutsideBot {
  const bot = listBots(core, admin).find((each) => each.id === id);
  if (!bot) throw new Refusal("not_found", `Bot ${id} was not found.`);
  return bot;
}

function presentBot({ id, name, url, applicationId, createdAt }: BotRow): OutsideBot {
  return { id, name, url, applicationId, createdAt };
}
