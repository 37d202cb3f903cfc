import * as z from "zod";
import { id } from "./fields";

export const foundArticle = z.object({ id, title: z.string(), snippet: z.string(), url: z.string() });
export type FoundArticle = z.infer<typeof foundArticle>;
