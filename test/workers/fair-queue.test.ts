import { expect, test } from "bun:test";
import { FairQueue, QueueFull } from "../../src/workers/fair-queue";

/** Adds jobs named like `ada1` all at once. The first starts, and the others wait for it. */
async function runAll(limits, jobs) {
  const queue = new FairQueue({ waitingBytes: 1000, runningCost: 1, ...limits });
  const seen = { order: [], refused: [], mostAtOnce: 0 };
  let running = 0;
  const added = Object.entries(jobs).map(([name, cost]) => {
    const run = async () => {
      seen.order.push(name);
      seen.mostAtOnce = Math.max(seen.mostAtOnce, ++running);
      await new Promise(setImmediate);
      running--;
      if (name.startsWith("broken")) throw new Error("broken");
    };
    const job = { sender: name.replace(/\d+$/, ""), bytes: cost, cost, run };
    return queue.add(job).catch((error) => error instanceof QueueFull && seen.refused.push(name));
  });
  await Promise.all(added);
  return seen;
}

test("senders take turns, and each one's jobs keep their order", async () => {
  const { order } = await runAll({}, { first: 1, ada1: 10, ada2: 10, ada3: 1, bo1: 10, bo2: 10 });
  expect(order).toEqual(["first", "ada1", "bo1", "ada2", "bo2", "ada3"]);
});

test("a small job passes large ones, however many senders they come from", async () => {
  const { order } = await runAll({}, { a: 100, b: 100, c: 100, d: 100, small: 2 });
  expect(order).toEqual(["a", "small", "b", "c", "d"]);
});

test("a full queue refuses the sender who filled it, and not the one who comes last", async () => {
  const { order, refused } = await runAll({ waitingBytes: 30 }, { ada1: 10, ada2: 10, ada3: 10, ada4: 10, bo: 10 });
  expect(refused).toEqual(["ada4"]);
  expect(order).toEqual(["ada1", "ada2", "bo", "ada3"]);
});

test("small jobs run together up to the limit, and a failure frees its place", async () => {
  const { order, mostAtOnce } = await runAll({ runningCost: 6 }, { broken1: 2, broken2: 2, broken3: 2, a: 2, b: 50 });
  expect([order.length, mostAtOnce]).toEqual([5, 3]);
});
