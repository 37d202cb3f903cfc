export interface QueueLimits {
  /** Bytes that waiting jobs may hold. */
  waitingBytes: number;
  /** The cost of the jobs that may run together. A job that costs more runs alone. */
  runningCost: number;
}

export interface Job<Result> {
  sender: string;
  bytes: number;
  /** An estimate of its work, in any unit. */
  cost: number;
  run: () => Promise<Result>;
}

interface Waiting extends Job<unknown> {
  /** Its place on a clock that counts cost. A sender's jobs follow one another on it. */
  start: number;
  end: number;
  outcome: PromiseWithResolvers<unknown>;
}

export class QueueFull extends Error {}

/**
 * Shares a worker between senders by weighted fair queueing: whoever asks for least goes first, and each sender's jobs
 * keep their order. When it is full the job that would run last is refused, so a flood pushes out only itself.
 */
export class FairQueue {
  /** In order of `end`. */
  private readonly waiting: Waiting[] = [];
  private waitingBytes = 0;
  private runningCost = 0;
  private now = 0;

  constructor(private readonly limits: QueueLimits) {}

  add<Result>(job: Job<Result>): Promise<Result> {
    const start = Math.max(this.now, this.waiting.findLast(({ sender }) => sender === job.sender)?.end ?? 0);
    const added: Waiting = { ...job, start, end: start + job.cost, outcome: Promise.withResolvers() };
    this.waiting.splice(this.waiting.findLastIndex(({ end }) => end <= added.end) + 1, 0, added);
    this.waitingBytes += job.bytes;
    this.startJobs();
    while (this.waitingBytes > this.limits.waitingBytes) this.take(-1).outcome.reject(new QueueFull());
    return added.outcome.promise as Promise<Result>;
  }

  private startJobs(): void {
    for (let [next] = this.waiting; next; [next] = this.waiting) {
      if (this.runningCost > 0 && this.runningCost + next.cost > this.limits.runningCost) return;
      void this.run(this.take(0));
    }
  }

  private async run({ start, cost, run, outcome }: Waiting): Promise<void> {
    this.now = Math.max(this.now, start);
    this.runningCost += cost;
    try {
      outcome.resolve(await run());
    } catch (error) {
      outcome.reject(error);
    }
    this.runningCost -= cost;
    this.startJobs();
  }

  private take(index: number): Waiting {
    const [job] = this.waiting.splice(index, 1) as [Waiting];
    this.waitingBytes -= job.bytes;
    return job;
  }
}
