import type { AnswerMessage, CallMessage, ErrorClass, WorkerApi } from "./protocol";

declare const self: Worker;

/** The whole of a `*.worker.ts` file's job: answers a `BackgroundWorker`'s calls. `Expected` errors keep their class. */
export function serveCalls(api: WorkerApi, Expected?: ErrorClass): void {
  const answer = async ({ id, name, args }: CallMessage): Promise<AnswerMessage> => {
    try {
      return { id, result: await api[name]?.(...(args as never[])) };
    } catch (thrown) {
      const { message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
      return { id, error: { message, stack, expected: Expected !== undefined && thrown instanceof Expected } };
    }
  };
  self.onmessage = async ({ data }: MessageEvent<CallMessage>) => self.postMessage(await answer(data));
}
