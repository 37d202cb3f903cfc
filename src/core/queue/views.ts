import { and, eq } from "drizzle-orm";
import type { SavedView } from "../../protocol/queue";
import { savedViews } from "../../store/schema/queue";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";

const MAX_VIEWS = 50;

/** Each person has their own, oldest first. */
export function listViews(core: Core, staff: Staff): SavedView[] {
  const { id, name, query, userId } = savedViews;
  return core.db.select({ id, name, query }).from(savedViews).where(eq(userId, staff.id)).all();
}

export function saveView(core: Core, staff: Staff, fields: Omit<SavedView, "id">): Promise<SavedView> {
  const view = { id: crypto.randomUUID(), ...fields };
  return core.writer.commit((tx) => {
    if (listViews(core, staff).length >= MAX_VIEWS) {
      throw new Refusal("unprocessable", `You can have ${MAX_VIEWS} saved views. Delete one first.`);
    }
    tx.db
      .insert(savedViews)
      .values({ ...view, userId: staff.id })
      .run();
    return view;
  });
}

export function deleteView(core: Core, staff: Staff, id: string): Promise<void> {
  return core.writer.commit((tx) => {
    const mine = and(eq(savedViews.id, id), eq(savedViews.userId, staff.id));
    if (!tx.db.delete(savedViews).where(mine).returning().get())
      throw new Refusal("not_found", `You have no saved view ${id}.`);
  });
}
