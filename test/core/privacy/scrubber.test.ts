import { expect, test } from "bun:test";
import { Scrubber } from "../../../src/core/privacy/scrubber";
import { startPorch } from "../../support/porch";

/** Each rewrite raises SQLite's schema counter by one. */
function countRewrites(porch) {
  const counter = () => porch.core.db.$client.query("pragma schema_version").values()[0][0];
  const first = counter();
  return () => counter() - first;
}

test.each([
  ["request", { minutes: 9 }, { minutes: 1 }],
  ["age", { hours: 23 }, { hours: 1 }],
])("erasures by %s that follow each other share one rewrite of the database", async (cause, almost, rest) => {
  await using porch = await startPorch();
  const scrubber = new Scrubber(porch.core);
  const rewrites = countRewrites(porch);

  for (let count = 0; count < 5; count++) scrubber.after(cause);
  porch.clock.advance(almost);
  scrubber.after(cause);
  expect(rewrites()).toBe(1);

  porch.clock.advance(rest);
  scrubber.catchUp();
  expect(rewrites()).toBe(2);

  porch.clock.advance({ days: 2 });
  scrubber.after("nothing");
  scrubber.finish();
  expect(rewrites()).toBe(2);
});

test("a rewrite that is still owed is done when the server stops", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const rewrites = countRewrites(porch);
  for (const visitor of [porch.visitor(), porch.visitor(), porch.visitor()]) {
    await visitor.start();
    await admin.ok("POST", "/visitors/erase", { applicationId: porch.app.appId, visitorId: visitor.id });
  }
  expect(rewrites()).toBe(1);

  await porch.restart();

  expect(rewrites()).toBe(2);
});
