/** Doubles from a second. The jitter keeps a restarted server's visitors from all returning at once. */
export function backoff(failures: number, maxMs: number): number {
  return Math.min(1000 * 2 ** failures, maxMs) * (0.5 + Math.random() / 2);
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** One timeout at a time, which never fires once `signal` has aborted. */
export class Timer {
  readonly #signal: AbortSignal;
  #handle: ReturnType<typeof setTimeout> | undefined;

  constructor(signal: AbortSignal) {
    this.#signal = signal;
  }

  set(ms: number, run: () => void): void {
    this.clear();
    this.#handle = setTimeout(() => this.#signal.aborted || run(), ms);
  }

  clear(): void {
    clearTimeout(this.#handle);
  }
}
