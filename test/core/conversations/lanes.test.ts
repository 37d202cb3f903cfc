import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { startPorch } from "../../support/porch";

test("after any mix of actions, every filter of the queue lists and counts exactly what matches it", async () => {
  await using porch = await startPorch();
  const admin = await porch.staff({ role: "admin" });
  const colleague = await porch.staff();
  const apps = [porch.app, await porch.createApp({ name: "Blog", organizationId: porch.app.organizationId })];
  const newLabel = async (name) => (await admin.ok("POST", "/labels", { name, color: "#2563eb" })).label.id;
  const labelIds = [await newLabel("Billing"), await newLabel("Bug")];
  const visitors = [];
  const start = async (n) => {
    const visitor = porch.visitor(apps[n % 2]);
    visitors.push({ visitor, id: (await visitor.start()).id, applicationId: apps[n % 2].appId });
  };
  const post =
    (action, body) =>
    (_, { id }) =>
      admin.request("POST", `/conversations/${id}/${action}`, body);
  const actions = [
    start,
    start,
    post("accept"),
    post("leave"),
    post("resolve"),
    post("transfer", { userId: colleague.id }),
    (_, { visitor }) => visitor.request("POST", `${visitor.path}/messages`, { content: "Hello" }),
    (n, { id }) => admin.request("PUT", `/conversations/${id}/labels`, { labelIds: labelIds.slice(n % 3) }),
    (n, { id }) => admin.request("PUT", `/conversations/${id}/labels`, { labelIds: labelIds.slice(0, n % 3) }),
    (_, { visitor, applicationId }) =>
      admin.request("POST", "/visitors/erase", { applicationId, visitorId: visitor.id }),
  ];
  await start(0);
  for (const [action, n] of await fc.sample(fc.tuple(fc.nat(actions.length - 1), fc.nat(99)), {
    seed: 1,
    numRuns: 200,
  })) {
    await actions[action](n, visitors[n % visitors.length]);
  }

  const list = (filter) => admin.ok("GET", `/conversations?${new URLSearchParams({ ...filter, limit: 100 })}`);
  const { conversations: all } = await list({});
  expect(all.length).toBe(porch.core.sqlite.query("select id from conversations").all().length);
  expect(all.length).toBeWithin(10, visitors.length);
  expect(all.filter((each) => each.labelIds.length > 0).length).toBeGreaterThan(3);
  const choices = {
    status: ["pending", "active", "closed"],
    applicationId: apps.map(({ appId }) => appId),
    assignedTo: [admin.id, colleague.id],
    labelId: labelIds,
  };
  const filters = Object.entries(choices).reduce(
    (sofar, [name, values]) =>
      sofar.flatMap((filter) => [filter, ...values.map((value) => ({ ...filter, [name]: value }))]),
    [{}],
  );
  for (const filter of filters) {
    const has = (each, [name, value]) => (name === "labelId" ? each.labelIds.includes(value) : each[name] === value);
    const wanted = all.filter((each) => Object.entries(filter).every((entry) => has(each, entry)));
    expect(await list(filter)).toMatchObject({ conversations: wanted, total: wanted.length });
  }
});
