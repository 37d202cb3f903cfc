import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { sendMessage } from "../../../src/core/messages/send";
import { eraseSome } from "../../../src/core/privacy/erase";
import { actorOf } from "../../support/actor";
import { startPorch } from "../../support/porch";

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

test("each id is stored once, whichever sends share a transaction or fail", async () => {
  await using porch = await startPorch();
  const attempt = fc.record({ n: fc.nat(150), fails: fc.nat(9).map((roll) => roll === 0) });
  const round = fc.array(attempt, { maxLength: 60, size: "max" });

  const property = fc.asyncProperty(fc.array(round, { minLength: 4 }), async (rounds) => {
    const { send } = await noteWriter(porch);
    const firsts = new Map();
    for (const attempts of rounds) {
      const outcomes = await Promise.allSettled(
        attempts.map(({ n, fails }) => send(`c-${n}`, fails && { parentMessageId: crypto.randomUUID() })),
      );
      for (const [at, { n, fails }] of attempts.entries()) {
        const { value, reason } = outcomes[at];
        if (fails) expect(reason.message).toContain("parentMessageId");
        else if (firsts.has(n)) expect(value).toMatchObject({ repeated: true, message: { id: firsts.get(n) } });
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

test("under a used id, whatever says something else is new, and a true retry is not, even after an edit or a delete", async () => {
  await using porch = await startPorch();
  const { operator } = await porch.activeConversation();
  const parent = await operator.send("Which size?");
  const drafts = [
    { content: "Yes" },
    { content: "No" },
    { content: "Yes", private: true },
    { content: "Yes", parentMessageId: parent.id },
    { content: "Yes", documents: [{ name: "photo", extension: "png" }] },
  ].map((draft) => ({ ...draft, clientMessageId: "1" }));
  const sendAll = async () => (await Promise.all(drafts.map((draft) => operator.send(draft)))).map(({ id }) => id);

  const ids = await sendAll();
  await operator.edit({ id: ids[0] }, "Yes, of course");
  await operator.delete({ id: ids[1] });

  expect(new Set(ids).size).toBe(drafts.length);
  expect(await sendAll()).toEqual(ids);
});

test("the database itself refuses a second copy of a send, whoever writes it", async () => {
  await using porch = await startPorch();
  const { send } = await noteWriter(porch);
  await send("c-1");
  const { sqlite } = porch.core;
  const columns = sqlite
    .query("select name from pragma_table_info('messages') where name not in ('seq', 'id')")
    .values();

  expect(() => sqlite.run(`insert into messages (id, ${columns}) select 'copy', ${columns} from messages`)).toThrow(
    "UNIQUE",
  );
});
