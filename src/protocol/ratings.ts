import * as z from "zod";
import { text, timestamp } from "./fields";

export const MAX_COMMENT_LENGTH = 2000;

const outOfRange = "must be a whole number from 1 to 5";
const score = z.int(outOfRange).min(1, outOfRange).max(5, outOfRange);

/** A form's empty box means no comment. */
const comment = z.preprocess(
  (value) => (typeof value === "string" && value.trim() === "" ? null : value),
  text(MAX_COMMENT_LENGTH).nullable(),
);

export const newRating = z.object({ score, comment: comment.optional() });
export type NewRating = z.infer<typeof newRating>;

export const rating = z.object({ score, comment: z.string().nullable(), createdAt: timestamp }).meta({ id: "Rating" });
export type Rating = z.infer<typeof rating>;
