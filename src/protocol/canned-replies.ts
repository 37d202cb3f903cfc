import * as z from "zod";
import { id, text } from "./fields";
import { contentFormat } from "./messages";

export const MAX_CANNED_REPLIES = 1000;

export const cannedReply = z
  .object({ id, shortcut: z.string(), content: z.string(), contentFormat })
  .meta({ id: "CannedReply" });
export type CannedReply = z.infer<typeof cannedReply>;

const shortcut = z
  .string()
  .overwrite((typed) => typed.trim().replace(/^\//, "").normalize())
  .pipe(text(40).regex(/^[^\s/\p{Cc}]*$/u, "must not contain spaces or slashes"))
  .describe("What to type after `/`.");

const content = z.string().describe("As a message's: up to 5,000 characters, or a Lexical state.");

export const newCannedReply = z.object({ shortcut, content, contentFormat: contentFormat.default("plain") });
export type NewCannedReply = z.infer<typeof newCannedReply>;

export const cannedReplyEdit = newCannedReply.extend({ shortcut: shortcut.optional(), content: content.optional() });
export type CannedReplyEdit = z.infer<typeof cannedReplyEdit>;
