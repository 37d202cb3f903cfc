import { expect, test } from "bun:test";
import { startPorch } from "./porch";

test("a test that fails, and whose server then fails it again, reports both causes", async () => {
  async function failTwice() {
    await using porch = await startPorch();
    porch.core.log.error("the second cause", new Error("Broken on purpose"));
    throw new Error("the first cause");
  }

  expect(await failTwice().catch(({ message }) => message)).toMatch(/first cause.*cleaning up.*second cause/s);
});
