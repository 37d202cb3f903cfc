import { and, eq } from "drizzle-orm";
import {
  type CannedReply,
  type CannedReplyEdit,
  MAX_CANNED_REPLIES,
  type NewCannedReply,
} from "../../protocol/canned-replies";
import { MAX_LENGTH_OVER_REST } from "../../protocol/limits";
import { cannedReplies } from "../../store/schema/canned-replies";
import type { Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { prepareContent } from "../messages/content";
import { Refusal } from "../refusal";

const shown = {
  id: cannedReplies.id,
  shortcut: cannedReplies.shortcut,
  content: cannedReplies.content,
  contentFormat: cannedReplies.contentFormat,
};

export function listCannedReplies(core: Core, staff: Staff): CannedReply[] {
  return core.db
    .select(shown)
    .from(cannedReplies)
    .where(eq(cannedReplies.organizationId, staff.organizationId))
    .all()
    .sort((one, other) => one.shortcut.localeCompare(other.shortcut));
}

/** It is checked as a message is, so whatever can be saved can be sent. */
export async function createCannedReply(core: Core, staff: Staff, fields: NewCannedReply): Promise<CannedReply> {
  const { contentHtml, ...content } = await prepareContent(core, staff, fields, MAX_LENGTH_OVER_REST);
  const { organizationId } = staff;
  const id = crypto.randomUUID();
  return core.writer.commit((tx) => {
    const all = shortcutsOf(core, staff);
    if (all.length >= MAX_CANNED_REPLIES) {
      const cause = `An organization can have ${MAX_CANNED_REPLIES} canned replies. Delete one first.`;
      throw new Refusal("unprocessable", cause);
    }
    requireFreeShortcut(all, id, fields.shortcut);
    tx.db
      .insert(cannedReplies)
      .values({ id, organizationId, shortcut: fields.shortcut, createdAt: timestamp(core.clock), ...content })
      .run();
    return findCannedReply(core, staff, id);
  });
}

export async function editCannedReply(
  core: Core,
  staff: Staff,
  id: string,
  { content, contentFormat, ...edit }: CannedReplyEdit,
): Promise<CannedReply> {
  const rewritten =
    content === undefined ? {} : await prepareContent(core, staff, { content, contentFormat }, MAX_LENGTH_OVER_REST);
  return core.writer.commit((tx) => {
    const { shortcut } = { ...findCannedReply(core, staff, id), ...edit };
    requireFreeShortcut(shortcutsOf(core, staff), id, shortcut);
    tx.db
      .update(cannedReplies)
      .set({ shortcut, ...rewritten })
      .where(eq(cannedReplies.id, id))
      .run();
    return findCannedReply(core, staff, id);
  });
}

export function deleteCannedReply(core: Core, staff: Staff, id: string): Promise<void> {
  return core.writer.commit((tx) => {
    findCannedReply(core, staff, id);
    tx.db.delete(cannedReplies).where(eq(cannedReplies.id, id)).run();
  });
}

function findCannedReply(core: Core, staff: Staff, id: string): CannedReply {
  const reply = core.db
    .select(shown)
    .from(cannedReplies)
    .where(and(eq(cannedReplies.id, id), eq(cannedReplies.organizationId, staff.organizationId)))
    .get();
  if (!reply) throw new Refusal("not_found", `Canned reply ${id} was not found.`);
  return reply;
}

type Shortcut = Pick<CannedReply, "id" | "shortcut">;

function shortcutsOf(core: Core, staff: Staff): Shortcut[] {
  return core.db
    .select({ id: cannedReplies.id, shortcut: cannedReplies.shortcut })
    .from(cannedReplies)
    .where(eq(cannedReplies.organizationId, staff.organizationId))
    .all();
}

function requireFreeShortcut(all: Shortcut[], id: string, shortcut: string): void {
  const taken = all.find((other) => other.id !== id && other.shortcut.toLowerCase() === shortcut.toLowerCase());
  if (taken) throw new Refusal("conflict", `/${taken.shortcut} is already in use.`, { field: "shortcut" });
}
