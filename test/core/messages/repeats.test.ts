import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { HashFilter } from "../../../src/core/messages/hash-filter";
import { hashClientMessageId } from "../../../src/core/messages/repeats";
import { sendMessage } from "../../../src/core/messages/send";
import { eraseSome } from "../../../src/core/privacy/erase";
import { actorOf } from "../../support/actor";
import { startPorch } from "../../support/porch";

const hashes = (prefix, length) => Array.from({ length }, (_, n) => hashClientMessageId(prefix + n));

/** Sends through the core, so that calls made in one tick are certain to share a transaction. */
async function noteWriter(porch) {
  const { id, operator } = await porch.activeConversation();
  const actor = actorOf(porch, operator);
  const send = (clientMessageId, more) => {
    const draft = { content: "Hi", contentFormat: "plain", private: true, clientMessageId, ...more };
    return sendMessage(porch.core, actor, id, draft, { maxLength: 10 });
  };
  return { id, actor, operator, send };
}

test("a filter never takes a hash that it was given for new, however full it is", () => {
  const some = fc.array(fc.integer(), { maxLength: 300, size: "max" });
  const property = fc.property(some, some, (given, added) => {
    const filter = new HashFilter(given);
    for (const hash of added) filter.add(hash);
    expect([...given, ...added].filter((hash) => filter.add(hash))).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});

test("until it is full, a filter mistakes about one new hash in a thousand", () => {
  const filter = new HashFilter(hashes("old-", 50_000));
  const mistaken = hashes("new-", 50_000).filter((hash) => !filter.add(hash));

  expect(mistaken.length).toBeWithin(1, 100);
  expect(filter.isFull).toBe(false);
  for (const hash of hashes("more-", 500)) filter.add(hash);
  expect(filter.isFull).toBe(true);
});

test("each id is stored once, whichever sends share a transaction, fail, or find the filter gone", async () => {
  await using porch = await startPorch();
  const attempt = fc.record({ n: fc.nat(150), fails: fc.nat(9).map((roll) => roll === 0) });
  const round = fc.record({ attempts: fc.array(attempt, { maxLength: 60, size: "max" }), forgets: fc.boolean() });

  const property = fc.asyncProperty(fc.array(round, { minLength: 4 }), async (rounds) => {
    const { send } = await noteWriter(porch);
    const firsts = new Map();
    for (const { attempts, forgets } of rounds) {
      if (forgets) porch.core.sentHashes.clear();
      const outcomes = await Promise.allSettled(
        attempts.map(({ n, fails }) => send(`c-${n}`, fails && { parentMessageId: crypto.randomUUID() })),
      );
      for (const [at, { n, fails }] of attempts.entries()) {
        const { value, reason } = outcomes[at];
        if (firsts.has(n)) expect(value).toMatchObject({ repeated: true, message: { id: firsts.get(n) } });
        else if (fails) expect(reason.message).toContain("parentMessageId");
        else {
          expect(value.repeated).toBe(false);
          firsts.set(n, value.message.id);
        }
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 15 });
});

test("messages that a rollback brings back are still known as sent", async () => {
  await using porch = await startPorch();
  const { core } = porch;
  const { id, actor, send } = await noteWriter(porch);
  await Promise.all(Array.from({ length: 250 }, (_, n) => send(`c-${n}`)));
  core.sentHashes.clear();

  const erasing = core.writer.commit((tx) => eraseSome(core, tx, id, actor.organizationId));
  const sending = send("meanwhile");
  await Promise.resolve();
  const filling = core.writer.commit(() => {
    core.db.$client.run("pragma max_page_count = 1");
    core.db.$client.run("insert into secrets values ('filler', hex(zeroblob(1e7)))");
  });
  const outcomes = await Promise.allSettled([erasing, sending, filling]);
  core.db.$client.run("pragma max_page_count = 1000000");

  expect(outcomes.map(({ reason }) => reason?.message)).toEqual(Array(3).fill(expect.stringContaining("disk is full")));
  expect((await send("c-0")).repeated).toBe(true);
});
