import { eq } from "drizzle-orm";
import { type Label, type LabelEdit, MAX_LABELS, type NewLabel } from "../../protocol/labels";
import { labels } from "../../store/schema/labels";
import type { Bot } from "../actor";
import { requireAdmin, type Staff } from "../actor";
import { timestamp } from "../clock";
import type { Core } from "../core";
import { Refusal } from "../refusal";

export function listLabels(core: Core, staff: Staff | Bot): Label[] {
  return core.db
    .select({ id: labels.id, name: labels.name, color: labels.color })
    .from(labels)
    .where(eq(labels.organizationId, staff.organizationId))
    .all()
    .sort((one, other) => one.name.localeCompare(other.name));
}

export function createLabel(core: Core, staff: Staff, fields: NewLabel): Promise<Label> {
  requireAdmin(staff);
  const label = { id: crypto.randomUUID(), ...fields };
  return core.writer.commit((tx) => {
    const all = listLabels(core, staff);
    if (all.length >= MAX_LABELS) {
      throw new Refusal("unprocessable", `An organization can have ${MAX_LABELS} labels. Delete one first.`);
    }
    requireFreeName(all, label);
    tx.db
      .insert(labels)
      .values({ ...label, organizationId: staff.organizationId, createdAt: timestamp(core.clock) })
      .run();
    return label;
  });
}

export function editLabel(core: Core, staff: Staff, id: string, edit: LabelEdit): Promise<Label> {
  requireAdmin(staff);
  return core.writer.commit((tx) => {
    const all = listLabels(core, staff);
    const label = { ...findLabel(all, id), ...edit };
    requireFreeName(all, label);
    tx.db.update(labels).set({ name: label.name, color: label.color }).where(eq(labels.id, id)).run();
    return label;
  });
}

/** Conversations that have it lose it. */
export function deleteLabel(core: Core, staff: Staff, id: string): Promise<void> {
  requireAdmin(staff);
  return core.writer.commit((tx) => {
    findLabel(listLabels(core, staff), id);
    tx.db.delete(labels).where(eq(labels.id, id)).run();
  });
}

export function findLabel(all: Label[], id: string): Label {
  const label = all.find((each) => each.id === id);
  if (!label) throw new Refusal("not_found", `Label ${id} was not found.`);
  return label;
}

function requireFreeName(all: Label[], { id, name }: Label): void {
  const key = (text: string): string => text.normalize().toLowerCase();
  const taken = all.find((other) => other.id !== id && key(other.name) === key(name));
  if (taken) throw new Refusal("conflict", `There is already a label named ${taken.name}.`, { field: "name" });
}
