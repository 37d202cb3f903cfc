import * as z from "zod";
import { invalid } from "../core/refusal";
import { wholeNumber } from "../protocol/fields";
import { type ResourceType, resource } from "../protocol/jsonapi";
import { MAX_PAGE_SIZE } from "../protocol/limits";

const MAX_INCLUDE_DEPTH = 3;

/** Where each type's relationships lead. */
const RELATED: Record<ResourceType, Record<string, ResourceType>> = {
  user: {},
  chat: { members: "user" },
  message: {
    agent_message_feedbacks: "agent_message_feedback",
    author: "user",
    chat: "chat",
    message_documents: "message_document",
    message_reactions: "message_reaction",
    thread_bookmark: "thread_bookmark",
  },
  message_document: { message: "message" },
  message_reaction: { message: "message", user: "user" },
  thread_bookmark: { message: "message" },
  agent_message_feedback: { message: "message" },
};

const FIELDS = new Map(
  resource.options.map(({ shape }) => {
    const type = shape.type.value;
    return [type, [...Object.keys(shape.attributes.shape), ...Object.keys(RELATED[type])]];
  }),
);

/** What a request asks its answer to hold. */
export interface Selection {
  /** Paths of relationships; undefined when the request names none. */
  include: string[][] | undefined;
  fields: Map<ResourceType, Set<string>>;
}

/** Clients name a type as they would a collection: `messages`, `messageReactions`, `message-reactions`. */
export function namesType(name: string, type: ResourceType): boolean {
  const snakeCase = name.replace(/(?<=[a-z])(?=[A-Z])|-/g, "_").toLowerCase();
  return snakeCase === type || snakeCase === `${type}s`;
}

export const pageSize = wholeNumber(1, MAX_PAGE_SIZE).default(20);

/** A route's own parameters, with those that every route takes. `readSelection` refuses any other. */
export function parameters<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape> {
  const list = (of: string): z.ZodType => z.string().optional().describe(`${of}, with commas between.`);
  const fields = FIELDS.keys().map((type) => [`fields[${type}]`, list(`The only fields of a ${type} to answer with`)]);
  return z.object({ ...shape, include: list("Relationships to include"), ...Object.fromEntries(fields) });
}

/** From the URL itself, because here a parameter may be repeated, and an empty one means "none". */
export function readSelection(url: URL, type: ResourceType, known: string[]): Selection {
  const selection: Selection = { include: undefined, fields: new Map() };
  for (const name of new Set(url.searchParams.keys())) {
    const values = url.searchParams.getAll(name).flatMap((list) => list.split(","));
    const items = [...new Set(values.map((value) => value.trim()).filter(Boolean))];
    if (name === "include") selection.include = items.map((path) => readPath(path, type));
    else if (name.startsWith("fields[")) selection.fields.set(...readFields(name, items));
    else if (name === "sort") throw invalid(name, "is not supported: the latest always come first", "query");
    else if (!known.includes(name)) {
      throw invalid(name, `is unknown. This route takes ${["include", "fields[TYPE]", ...known].join(", ")}`, "query");
    }
  }
  return selection;
}

function readPath(path: string, from: ResourceType): string[] {
  const steps = path.split(".");
  if (steps.length > MAX_INCLUDE_DEPTH) throw invalid("include", `can go at most ${MAX_INCLUDE_DEPTH} deep`, "query");
  let type = from;
  for (const step of steps) {
    const next = Object.hasOwn(RELATED[type], step) ? RELATED[type][step] : undefined;
    const choices = Object.keys(RELATED[type]).join(", ") || "none";
    if (!next) throw invalid("include", `names "${step}", but a ${type}'s relationships are ${choices}`, "query");
    type = next;
  }
  return steps;
}

function readFields(parameter: string, names: string[]): [ResourceType, Set<string>] {
  const found = FIELDS.entries().find(([type]) => namesType(parameter.replace(/^fields\[(.*)\]$/, "$1"), type));
  if (!found) throw invalid(parameter, `must name one of the types ${[...FIELDS.keys()].join(", ")}`, "query");
  const [type, fields] = found;
  const unknown = names.find((name) => !fields.includes(name) && name !== "id" && name !== "type");
  if (unknown) throw invalid(parameter, `names "${unknown}", but a ${type}'s fields are ${fields.join(", ")}`, "query");
  return [type, new Set(names)];
}
