import * as z from "zod";
import { id, text } from "./fields";

export const MAX_LABELS = 200;

export const label = z.object({ id, name: z.string(), color: z.string() }).meta({ id: "Label" });
export type Label = z.infer<typeof label>;

const color = z
  .string()
  .trim()
  .toLowerCase()
  .regex(/^#[0-9a-f]{6}$/, "must be a colour such as #2563eb");

export const newLabel = z.object({ name: text(40), color: color.default("#64748b") });
export type NewLabel = z.infer<typeof newLabel>;

export const labelEdit = z.object({ name: text(40).optional(), color: color.optional() });
export type LabelEdit = z.infer<typeof labelEdit>;

export const labelChoice = z.object({
  labelIds: z.array(id).max(MAX_LABELS, `must be at most ${MAX_LABELS} labels`).describe("All that it is to have."),
});
