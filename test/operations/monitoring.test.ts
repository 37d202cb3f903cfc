import { expect, test } from "bun:test";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { writeStatus } from "../../src/store/status-files";
import { Client, visitorOf } from "../support/client";
import { installPorch } from "../support/executable";
import { startPorch } from "../support/porch";
import { attach, randomBytes } from "./files";

const METRICS_TOKEN = "a-token-for-prometheus";

test("metrics need their token, and count what happened", async () => {
  await using porch = await installPorch();
  const visitor = visitorOf(porch, await porch.createApp());
  const staff = await porch.createStaff({ role: "admin" });
  await porch.serve([], { env: { PORCH_METRICS_TOKEN: METRICS_TOKEN } });
  await visitor.start();
  await visitor.join();
  await visitor.send("One");
  await visitor.send("Two");
  await porch.json(["backup", "one.tar.gz"]);
  const scrape = (headers) => fetch(`${porch.url}/metrics`, { headers });

  for (const headers of [{}, { authorization: "Bearer wrong" }, staff.headers])
    expect((await scrape(headers)).status).toBe(401);
  const lines = (await (await scrape({ authorization: `Bearer ${METRICS_TOKEN}` })).text()).trimEnd().split("\n");

  for (const line of lines)
    expect(line).toMatch(/^(# HELP \w+ .+|# TYPE \w+ (gauge|counter)|\w+(\{\w+="[^"]+"\})? [\d.e-]+)$/);
  const values = Object.fromEntries(lines.map((line) => line.split(" ")).map(([name, value]) => [name, Number(value)]));
  expect(values).toMatchObject({
    porch_healthy: 1,
    porch_sockets: 1,
    porch_messages_total: 2,
    porch_errors_total: 0,
    'porch_conversations{status="pending"}': 1,
  });
  expect(values.porch_last_backup_timestamp_seconds).toBeGreaterThan(values.process_start_time_seconds - 1);
});

test("without a token there are no metrics", async () => {
  await using porch = await startPorch();
  expect((await fetch(`${porch.url}/metrics`, { headers: { authorization: "Bearer " } })).status).toBe(404);
});

test("the log is JSON, does not flood, and holds no secret, visitor id or message text even as writes fail", async () => {
  await using porch = await installPorch();
  const app = await porch.createApp();
  const visitor = visitorOf(porch, app);
  const admin = await porch.createStaff({ role: "admin" });
  const server = await porch.serve(["--rate-limits", "off"], { env: { PORCH_METRICS_TOKEN: METRICS_TOKEN } });
  const { id } = await visitor.start({ subject: "Confidential subject" });
  await visitor.ok("POST", "/widget/identify", { email: "confidential@mail.example" });
  const token = await visitor.socketToken();
  const socket = await visitor.connect(token);
  socket.ws.send("{Confidential frame");
  await visitor.request("POST", `${visitor.path}/messages`, "{Confidential body");
  await new Client(porch, {}).request("POST", "/auth/sign-in", {
    email: admin.email,
    password: "Confidential password",
  });
  await attach(visitor, randomBytes(10), "Confidential file");
  await admin.ok("POST", "/visitors/export", { applicationId: app.appId, visitorId: visitor.id });

  await $`prlimit --pid ${server.process.pid} --fsize=0:`;
  for (let count = 0; count < 30; count++)
    await visitor.request("POST", `${visitor.path}/messages`, { content: "Confidential" });
  socket.send("message:send", { conversationId: id, content: "Confidential", clientMessageId: crypto.randomUUID() });
  await socket.closed;
  await server.stop();

  const lines = server.output.trimEnd().split("\n");
  const events = lines.filter((line) => !line.startsWith("Porch is listening")).map((line) => JSON.parse(line).event);
  expect(events.filter((event) => event === "request_failed")).toHaveLength(10);
  expect(events).toEqual(expect.arrayContaining(["visitor_exported", "socket_event_failed"]));
  for (const secret of [
    visitor.id,
    app.apiKey,
    token,
    admin.headers.authorization.slice(7),
    METRICS_TOKEN,
    "onfidential",
  ]) {
    expect(server.output).not.toContain(secret);
  }
});

test("doctor says what is wrong with the data and the backups, and what to do", async () => {
  await using porch = await installPorch();
  const doctor = async () => {
    const { stdout, exitCode } = await porch.run(["doctor"]);
    return `${stdout.replace(/\s+/g, " ")}exit ${exitCode}`;
  };
  expect(await doctor()).toMatch(/FAIL Data .*--data.*exit 1/);
  const visitor = visitorOf(porch, await porch.createApp());
  const server = await porch.serve();
  await visitor.start();
  const { id } = await attach(visitor, randomBytes(10));
  expect(await doctor()).toMatch(
    /ok Folder.*ok Database.*ok Documents.* Disk .*WARN Backup None.*ok Server.*WARN Public URL.*exit 0/,
  );
  await porch.json(["backup", "one.tar.gz"]);
  expect(await doctor()).toMatch(/ok Backup .*one\.tar\.gz/);

  chmodSync(porch.dataDir, 0o755);
  rmSync(join(porch.dataDir, "documents", id));
  writeStatus(porch.dataDir, "last-backup", {
    at: "2020-01-01T00:00:00.000Z",
    location: "one.tar.gz",
    bytes: 1,
  });
  expect(await doctor()).toMatch(/chmod 700.*FAIL Documents .*1 of 1.*FAIL Backup The last one is from 2020.*exit 1/);
  await $`tar -xzf one.tar.gz -C ${porch.dataDir} documents`.cwd(porch.cwd);
  writeStatus(porch.dataDir, "last-scheduled-backup", {
    failed: { at: "2020-01-01T00:00:00.000Z", cause: "No room." },
  });
  expect(await doctor()).toMatch(/ok Documents.*FAIL Backup .*failed\. No room\./);

  await server.stop();
  rmSync(join(porch.dataDir, "porch.db-wal"), { force: true });
  writeFileSync(join(porch.dataDir, "porch.db"), "not a database ".repeat(500));
  expect(await doctor()).toMatch(/FAIL Database .*porch restore.*FAIL Server/);
});

test("doctor reaches a server on this machine past HTTP_PROXY", async () => {
  await using porch = await installPorch();
  using proxy = Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: () => new Response(null, { status: 502 }) });
  const { url } = await porch.serve();
  const { stdout } = await porch.run(["doctor", "--public-url", url], { env: { HTTP_PROXY: proxy.url.origin } });
  expect(stdout).toContain(`It answers at ${url}`);
  expect(stdout).toContain(`Porch answers at ${url}`);
});
