import { getPriority, setPriority } from "node:os";
import type { AnswerMessage, CallMessage, ErrorClass, WorkerApi } from "./protocol";

declare const self: Worker;

/** Answers that arrive together share a commit. More would leave the main thread idle while this one works. */
const ANSWERS_AT_ONCE = 32;

/** The whole of a `*.worker.ts` file's job: answers a `BackgroundWorker`'s calls. `Expected` errors keep their class. */
export function serveCalls(api: WorkerApi, Expected?: ErrorClass): void {
  // Only on Linux does a thread have a priority of its own.
  if (process.argv.at(-1) === "low" && process.platform === "linux") setPriority(Math.min(19, getPriority() + 10));
  const answer = async ({ id, name, args }: CallMessage): Promise<AnswerMessage> => {
    try {
      return { id, result: await api[name]?.(...(args as never[])) };
    } catch (thrown) {
      const { message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      return { id, error: { message, stack, expected: Expected !== undefined && thrown instanceof Expected } };
    }
  };
  const ready: AnswerMessage[] = [];
  const post = (): void => {
    if (ready.length > 0) self.postMessage(ready.splice(0));
  };
  self.onmessage = async ({ data }: MessageEvent<CallMessage>) => {
    const answered = await answer(data);
    if (ready.push(answered) >= ANSWERS_AT_ONCE) post();
    else if (ready.length === 1) setImmediate(post);
  };
}
