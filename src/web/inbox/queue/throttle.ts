/**
 * Wraps work so that calls in a burst share a run: the first starts at once, and those that come during a run or the
 * pause after it lead to one more. `work` must not reject.
 */
export function throttle(pauseMs: number, work: () => Promise<unknown>): () => void {
  let running = false;
  let wanted = false;

  async function run(): Promise<void> {
    running = true;
    while (wanted) {
      wanted = false;
      await work();
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
    running = false;
  }

  return () => {
    wanted = true;
    if (!running) void run();
  };
}
