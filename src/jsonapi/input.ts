import * as z from "zod";
import type { MessageAddress } from "../core/messages/modify";
import { invalid, Refusal } from "../core/refusal";
import { id } from "../protocol/fields";
import type { Resource, ResourceType } from "../protocol/jsonapi";
import { linkageOf } from "./presenter";
import { namesType } from "./query";

type Members = Record<string, unknown>;

/** A resource as a client sends it. */
export interface Given<Attributes = Members, Relationships = Members> {
  type: string;
  id?: string | null;
  attributes: Attributes & Members;
  relationships: Relationships & Members;
}

type Output<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** These change without anybody setting them, so a client that sends back an older value is not trying to. */
const MOVE_BY_THEMSELVES = new Set(["edited_at", "updated_at", "unread_count", "last_message"]);

const linkage = z.object({ data: z.union([z.null(), z.object({ id }), z.array(z.object({ id }))]) });

/** The body that writes one resource. Members beyond those given here pass, for `requireNew` or `requireSame`. */
export function resourceBody<Attributes extends z.ZodRawShape, Relationships extends z.ZodRawShape>(
  type: ResourceType,
  attributes: Attributes,
  relationships: Relationships,
): z.ZodType<{ data: Given<Output<Attributes>, Output<Relationships>> }> {
  const members = (shape: z.ZodRawShape): z.ZodType => z.looseObject(shape).prefault({});
  const data = z.object({
    type: typeName(type),
    id: z.string().nullish(),
    attributes: members(attributes),
    relationships: members(relationships),
  });
  return z.object({ data: data as z.ZodType as z.ZodType<Given<Output<Attributes>, Output<Relationships>>> });
}

/** Throws past zod, because a wrong type is a conflict and comes before whatever else is wrong. */
function typeName(type: ResourceType): z.ZodType<string> {
  return z
    .string()
    .refine((name) => {
      if (namesType(name, type)) return true;
      throw new Refusal("conflict", `data.type must be "${type}".`, { field: "data.type" });
    })
    .meta({ const: type });
}

/** A new resource sets nothing but what is `writable`. Null sets nothing: some clients send every field they know. */
export function requireNew(given: Given, writable: string[]): void {
  if (given.id) throw new Refusal("forbidden", "data.id is chosen by the server.", { field: "data.id" });
  const cause = `cannot be set. You can set ${writable.join(", ")}`;
  for (const [name, value] of others(given.attributes, writable)) {
    if (value !== null) throw invalid(`data.attributes.${name}`, cause);
  }
  for (const [name, value] of others(given.relationships, writable)) {
    if (idsIn(value) !== "") throw invalid(`data.relationships.${name}`, cause);
  }
}

/** An update may send the whole resource back, as long as all but what is `writable` is as it was. */
export function requireSame(given: Given, current: Resource, writable: string[]): void {
  if (given.id && given.id.toLowerCase() !== current.id) {
    throw new Refusal("conflict", `data.id must be ${current.id}, as in the URL.`, { field: "data.id" });
  }
  const cause = `cannot be updated. You can update ${writable.join(", ")}`;
  const attributes: Members = current.attributes;
  const isRelationship = (name: string): boolean => Object.hasOwn(current.relationships ?? {}, name);
  for (const [name, value] of others(given.attributes, writable)) {
    // Clients that flatten a resource send an empty relationship back as an empty attribute.
    const same = isRelationship(name) ? Bun.deepEquals(value, {}) : Bun.deepEquals(value, attributes[name]);
    if (!same && !MOVE_BY_THEMSELVES.has(name)) throw invalid(`data.attributes.${name}`, cause);
  }
  for (const [name, value] of others(given.relationships, writable)) {
    const same = isRelationship(name) && idsIn(value) === idsIn({ data: linkageOf(current, name) });
    if (!same) throw invalid(`data.relationships.${name}`, cause);
  }
}

export function addressIn(params: { id: string; messageId: string }): MessageAddress {
  return { conversationId: params.id, messageId: params.messageId };
}

/** JSON:API 1.1 has a server ignore the members whose names begin with `@`. */
function others(members: Members, writable: string[]): [string, unknown][] {
  return Object.entries(members).filter(([name]) => !writable.includes(name) && !name.startsWith("@"));
}

/** A relationship's ids, in a form to compare; undefined if it is not a relationship. */
function idsIn(relationship: unknown): string | undefined {
  const parsed = linkage.safeParse(relationship);
  if (!parsed.success) return undefined;
  const ids = [parsed.data.data ?? []].flat().map((each) => each.id);
  return ids.sort().join();
}
