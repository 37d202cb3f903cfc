import * as z from "zod";
import { id, name, text } from "./fields";
import { channel, priority } from "./queue";

export const MAX_RULES = 200;

const minutes = z.int().min(1).max(525_600);
const of = <const Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.object({ type: z.literal(type), ...shape });

const trigger = z.discriminatedUnion("type", [
  of("started", {}),
  of("written", {}),
  of("waited", { minutes }),
  of("quiet", { minutes }),
]);

const condition = z.discriminatedUnion("type", [
  of("application", { applicationId: id }),
  of("channel", { channel }),
  of("words", { words: z.array(text(100)).min(1).max(50).describe("Any one of these words or phrases.") }),
  of("page", { contains: text(200) }),
  of("attribute", { name: text(100), value: text(200) }),
  of("label", { labelId: id }),
  of("hours", { open: z.boolean() }),
]);

const action = z.discriminatedUnion("type", [
  of("assign", { userId: id }),
  of("team", { teamId: id }),
  of("label", { labelId: id }),
  of("priority", { priority: priority.nullable() }),
  of("snooze", { minutes }),
  of("resolve", {}),
  of("reply", { text: text(2000) }),
  of("askEmail", {}),
]);

const fields = { name, trigger, actions: z.array(action).min(1, "must have at least one action").max(10) };
const conditions = z.array(condition).max(10).describe("All must hold.");

export const newRule = z.object({ ...fields, enabled: z.boolean().default(true), conditions: conditions.default([]) });
export type NewRule = z.infer<typeof newRule>;

export const ruleEdit = z
  .object({
    ...fields,
    enabled: z.boolean(),
    conditions,
    position: z.int().min(0).describe("Its place in the order, from 0."),
  })
  .partial();
export type RuleEdit = z.infer<typeof ruleEdit>;

export const rule = z.object({ id, ...fields, enabled: z.boolean(), conditions }).meta({ id: "Rule" });
export type Rule = z.infer<typeof rule>;
export type Condition = Rule["conditions"][number];
export type RuleAction = Rule["actions"][number];
