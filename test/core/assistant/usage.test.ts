import { expect, test } from "bun:test";
import { providerError, startPorchWithProvider } from "../../support/ai-provider";

const ask = (staff, path = "/ai/generate-reply") =>
  staff.request("POST", path, { conversationId: staff.conversationId, draft: "Hi" });
const statuses = async (...asked) => (await Promise.all(asked)).map(({ status }) => status).sort();

async function otherOrganization(porch) {
  const organizationId = await porch.createOrganization();
  const { id } = await porch.visitor(await porch.createApp({ organizationId })).start();
  return (await porch.staff({ organizationId, role: "admin" })).in(id);
}

test("an organization's staff share one limit a minute", async () => {
  await using porch = await startPorchWithProvider({ rateLimits: true, aiPerMinute: 2 });
  const { id, operator } = await porch.pendingConversation();
  const colleague = (await porch.staff()).in(id);

  expect(await statuses(ask(operator), ask(colleague), ask(colleague))).toEqual([200, 200, 429]);
  expect((await ask(await otherOrganization(porch))).status).toBe(200);
  porch.clock.advance({ minutes: 1 });
  expect((await ask(operator)).status).toBe(200);
});

test("the day's limit holds for requests at once and across a restart, until midnight UTC", async () => {
  await using porch = await startPorchWithProvider({ aiPerDay: 2 });
  porch.clock.set("2031-03-01T23:00:00Z");
  const { operator } = await porch.pendingConversation();

  expect(await statuses(ask(operator), ask(operator), ask(operator))).toEqual([200, 200, 429]);
  await porch.restart();
  const { body } = await ask(operator);
  expect(body.message).toContain("2 requests a day");
  expect(body.retryAfter).toBeWithin(3500, 3601);
  expect(porch.provider.requests).toHaveLength(2);

  expect((await ask(await otherOrganization(porch))).status).toBe(200);
  porch.clock.advance({ hours: 1 });
  expect((await ask(operator)).status).toBe(200);
});

test("admins see their organization's last 30 days by day, person and task", async () => {
  await using porch = await startPorchWithProvider();
  porch.clock.set("2031-03-01T12:00:00Z");
  const { id, operator } = await porch.pendingConversation();
  const admin = (await porch.staff({ role: "admin", name: "Ada" })).in(id);
  await ask(operator);
  porch.clock.advance({ days: 1 });
  await ask(admin, "/ai/improve-message");
  porch.clock.advance({ days: 29 });
  await ask(operator);
  porch.provider.answer(providerError(500));
  await ask(operator);
  await ask(await otherOrganization(porch));

  const one = { requests: 1, failures: 0, inputTokens: 120, outputTokens: 30 };
  const two = { ...one, requests: 2, failures: 1 };
  expect(await admin.ok("GET", "/ai/usage")).toEqual({
    limits: { perMinute: 30, perDay: 1000, visitorShare: 50 },
    requestsToday: 2,
    days: [
      { day: "2031-03-31", ...two },
      { day: "2031-03-02", ...one },
    ],
    people: [
      { userId: operator.id, name: "Support Agent", ...two },
      { userId: admin.id, name: "Ada", ...one },
    ],
    tasks: [
      { task: "reply", ...two },
      { task: "improve", ...one },
    ],
  });
});
