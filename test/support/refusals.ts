import { expect } from "bun:test";

/** Runs `attempt` and answers with its result, having checked that it stored nothing and that no watcher was told. */
export async function withoutTrace(porch, watchers, attempt) {
  for (const socket of watchers) await socket.drain();
  const before = porch.stored();
  const result = await attempt();
  expect(porch.stored()).toEqual(before);
  for (const socket of watchers) expect(await socket.drain()).toEqual([]);
  return result;
}

/** An active conversation with one message from each side, watched from both. */
export async function watchedConversation(porch) {
  const parties = await porch.activeConversation();
  const question = await parties.visitor.send("Where is my order?");
  const reply = await parties.operator.send("On its way");
  const watchers = [await parties.visitor.join(), await parties.operator.connect()];

  /** Expects a REST refusal that leaves no trace. `cause` must appear in its message. */
  const refuses = async (attempt, status, error, cause = "") => {
    const response = await withoutTrace(porch, watchers, attempt);
    expect({ status: response.status, ...response.body }).toMatchObject({
      status,
      error,
      message: expect.stringContaining(cause),
    });
    return response;
  };
  return { ...parties, question, reply, watchers, refuses };
}
