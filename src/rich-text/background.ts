import { BackgroundWorker } from "../workers/background-worker";
import { RichTextError } from "./error";
import type { RichTextApi } from "./rich-text.worker";

/**
 * The conversions, on a thread of their own: a large document takes a good part of a second, which chat must not wait
 * for, and a server that sees only plain text never loads them. They are pure, so one thread serves the whole process.
 */
export const richText = new BackgroundWorker<RichTextApi>("rich-text/rich-text.worker.ts", RichTextError);
