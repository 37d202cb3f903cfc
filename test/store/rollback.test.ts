import { expect, test } from "bun:test";
import { loadChat } from "../../src/core/chats/access";
import { assign } from "../../src/core/conversations/lifecycle";
import { startPorch } from "../support/porch";

test("what a failed write read of its own changes is forgotten with them", async () => {
  await using porch = await startPorch();
  const { core } = porch;
  const { id, operator } = await porch.pendingConversation();

  const failing = core.writer.commit((tx) => {
    assign(core, tx, loadChat(core, id), operator.id);
    throw new Error(`Failed while ${loadChat(core, id).status}`);
  });

  await expect(failing).rejects.toThrow("Failed while active");
  expect(await operator.act("accept")).toMatchObject({ status: "active" });
});
