import { expect, test } from "bun:test";
import { startPorch } from "../../support/porch";
import { keylessConversation } from "./keyless";

test("a rating can be replaced for an hour after it was first given", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await keylessConversation(porch);
  const rate = async (rating) => (await visitor.request("PUT", `${visitor.path}/rating`, rating)).status;
  expect(await rate({ score: 1 })).toBe(409);
  await operator.act("accept");
  await operator.act("resolve");

  expect(await rate({ score: 2 })).toBe(200);
  porch.clock.advance({ minutes: 59 });
  expect(await rate({ score: 4, comment: "Kind" })).toBe(200);
  porch.clock.advance({ minutes: 2 });
  expect(await rate({ score: 5 })).toBe(409);

  expect((await operator.ok("GET", `${operator.path}/rating`)).rating).toMatchObject({ score: 4, comment: "Kind" });
});
