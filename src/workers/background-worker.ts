import { workerUrl } from "../worker-url";
import type { AnswerMessage, CallMessage, ErrorClass, WorkerApi } from "./protocol";

/** A thread for work that would hold up chat. It starts on the first call, and again after a crash or `stop`. */
export class BackgroundWorker<Api extends WorkerApi> {
  private worker: Bun.Worker | undefined;
  private readonly pending = new Map<number, PromiseWithResolvers<unknown>>();
  private nextId = 0;

  /** `file` is its path under `src/`. */
  constructor(
    private readonly file: `${string}.worker.ts`,
    private readonly Expected: ErrorClass = Error,
    /** At low priority the thread gets the processor only when chat leaves it free. */
    private readonly priority: "normal" | "low" = "normal",
  ) {}

  call<Name extends keyof Api & string>(
    name: Name,
    ...args: Parameters<Api[Name]>
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    this.worker ??= this.start();
    const message: CallMessage = { id: this.nextId++, name, args };
    const outcome = Promise.withResolvers<unknown>();
    if (this.pending.size === 0) this.worker.ref();
    this.pending.set(message.id, outcome);
    this.worker.postMessage(message);
    return outcome.promise as Promise<Awaited<ReturnType<Api[Name]>>>;
  }

  /** Frees its memory. Calls under way fail. */
  stop(cause = new Error(`${this.file} was stopped`)): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(cause);
    this.pending.clear();
  }

  private start(): Bun.Worker {
    const worker = new Worker(workerUrl(this.file), {
      argv: [this.priority],
    } as WorkerOptions) as unknown as Bun.Worker;
    const died = (why: string): void => {
      if (this.worker === worker) this.stop(new Error(`${this.file} ${why}`));
    };
    worker.addEventListener("message", (event) => {
      for (const answer of (event as MessageEvent<AnswerMessage[]>).data) this.settle(answer);
    });
    worker.addEventListener("error", (event) => died(`crashed: ${(event as ErrorEvent).message}`));
    worker.addEventListener("close", () => died("exited"));
    return worker;
  }

  private settle({ id, result, error }: AnswerMessage): void {
    const outcome = this.pending.get(id);
    this.pending.delete(id);
    // An idle worker must not keep the process alive.
    if (this.pending.size === 0) this.worker?.unref();
    if (!error) outcome?.resolve(result);
    else
      outcome?.reject(
        Object.assign(new (error.expected ? this.Expected : Error)(error.message), { stack: error.stack }),
      );
  }
}
