import * as z from "zod";
import { id } from "../../protocol/fields";
import type { Flag } from "../command";

export function switchFlag(help: string): Flag<boolean> {
  return { schema: z.boolean().default(false), help };
}

export const httpUrl = z
  .string()
  .trim()
  .refine(
    (url) => /^https?:$/.test(URL.parse(url)?.protocol ?? ""),
    "must be an address such as https://chat.example.com",
  );

export const data: Flag<string> = {
  schema: z.string().default("./porch-data"),
  value: "DIR",
  help: "The folder that holds all state",
};

export const publicUrl: Flag<string | undefined> = {
  schema: httpUrl.optional(),
  value: "URL",
  help: "Where people reach Porch, with its path if it has one",
};

export const org: Flag<string | undefined> = {
  schema: id.optional(),
  value: "ID",
  help: "The organization, if not the first",
};

export const json = switchFlag("Print the result as JSON");
