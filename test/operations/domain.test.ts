import { expect, test } from "bun:test";
import { connect } from "node:tls";
import { checkCertificate } from "../../src/cli/doctor/certificate";
import { writeStatus } from "../../src/store/status-files";
import { Client, visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { installPorch } from "../support/executable";
import { tempFolder } from "../support/folder";
import { DOMAIN, startPebble } from "../support/pebble";
import { startPorch } from "../support/porch";
import { freePort } from "../support/proxies";

/** The serial number of what is served, once it has been verified as the domain's. */
function servedCertificate(pebble, port) {
  return new Promise((resolve, reject) => {
    const options = { host: "127.0.0.1", port, servername: DOMAIN, ca: pebble.root, rejectUnauthorized: true };
    const socket = connect(options, () => resolve(socket.getPeerCertificate().serialNumber, socket.destroy())).on(
      "error",
      reject,
    );
  });
}

function flagsFor(pebble, { domain = DOMAIN, port = freePort(), httpPort = pebble.httpPort, directory } = {}) {
  const flags = {
    domain,
    port,
    host: "127.0.0.1",
    "http-port": httpPort,
    "acme-directory": directory ?? pebble.directory,
  };
  return [
    Object.entries(flags).flatMap(([name, value]) => [`--${name}`, `${value}`]),
    { env: { NODE_EXTRA_CA_CERTS: pebble.ownCertificate } },
  ];
}

test("one command on an empty folder ends with a visitor answered over HTTPS", async () => {
  await using pebble = await startPebble();
  await using porch = await installPorch();
  const port = freePort();

  const server = await porch.serve(...flagsFor(pebble, { port, domain: "Chat.Shop.Test" }));

  expect(server.output).toContain("accepts its terms: data:");
  const serial = await servedCertificate(pebble, port);
  const plain = await fetch(`http://127.0.0.1:${pebble.httpPort}/inbox?a=1`, { redirect: "manual" });
  expect(plain.headers.get("location")).toBe(`https://${DOMAIN}:${port}/inbox?a=1`);
  porch.url = `https://127.0.0.1:${port}`;
  const secret = await eventually(() => new RegExp(`https://${DOMAIN}:${port}/setup#(\\w+)`).exec(server.output)[1]);
  const account = { secret, name: "Maya", email: "maya@shop.example", password: "correct horse battery" };
  const { headers } = await new Client(porch, {}).request("POST", "/auth/setup", account);
  expect(headers.get("set-cookie")).toContain("Secure");
  const visitor = visitorOf(porch, await porch.createApp());
  const { id } = await visitor.start();
  const socket = await visitor.join();
  await new Client(porch, { cookie: headers.get("set-cookie").split(";")[0] }).in(id).send("Hello");
  expect((await socket.next("message:new")).content).toBe("Hello");

  await server.stop();
  for (const mistake of [{ domain: "typo.shop.test" }, { directory: `https://127.0.0.1:${freePort()}/dir` }])
    await expect(porch.serve(...flagsFor(pebble, mistake))).rejects.toThrow("certificate");
  await porch.serve(...flagsFor(pebble, { port }));
  expect(await servedCertificate(pebble, port)).toBe(serial);
  expect(checkCertificate(porch.dataDir)).toMatchObject([{ level: "ok" }]);
}, 120_000);

test("wrong DNS, a closed port, another server on it and a port in use are each named", async () => {
  await using pebble = await startPebble();
  await using porch = await installPorch();
  const start = (options) => porch.serve(...flagsFor(pebble, options));

  await expect(start({ domain: "nowhere.shop.test" })).rejects.toThrow("DNS has no address for nowhere.shop.test");
  await expect(start({ httpPort: freePort() })).rejects.toThrow(`Port 80 of ${DOMAIN} is closed`);
  using _other = Bun.serve({
    hostname: "127.0.0.1",
    port: pebble.httpPort,
    fetch: () => new Response("Not here", { status: 404 }),
  });
  await expect(start({ httpPort: freePort() })).rejects.toThrow("Another server answers");
  await expect(start()).rejects.toThrow("choose another with --http-port");

  const [flags] = flagsFor(pebble, { domain: "untrusted.shop.test", httpPort: freePort() });
  await using untrusting = await installPorch();
  await expect(untrusting.serve(flags)).rejects.toThrow("NODE_EXTRA_CA_CERTS");

  // As a supervisor would restart it.
  await expect(start({ httpPort: freePort() })).rejects.toThrow("Another server answers");
  await expect(start({ httpPort: freePort() })).rejects.toThrow("3 attempts have failed. Start it again in 20 min.");
}, 120_000);

test("a failed renewal keeps the old certificate and waits, and a good one loses no message", async () => {
  await using pebble = await startPebble();
  await using porch = await startPorch({
    domain: DOMAIN,
    acmeDirectory: pebble.directory,
    httpPort: pebble.httpPort,
    port: freePort(),
  });
  const first = await servedCertificate(pebble, porch.port);
  const failures = () => porch.logs.filter(({ event }) => event === "certificate_not_renewed").length;

  await pebble.setName("clear-a");
  porch.clock.advance({ days: 61 });
  await eventually(() =>
    expect(checkCertificate(porch.dataDir)).toMatchObject([{ level: "fail", fix: expect.stringContaining("DNS") }]),
  );
  porch.clock.advance({ minutes: 5 });
  await pebble.setName("add-a");
  const { visitor, operator } = await porch.activeConversation();
  const socket = await visitor.join();
  await Bun.sleep(1200);
  expect([await servedCertificate(pebble, porch.port), failures()]).toEqual([first, 1]);

  porch.clock.advance({ minutes: 11 });
  const sent = [];
  let isRenewed = false;
  socket.closed.then(() => (isRenewed = true));
  // An idle connection closes with the old certificate. A send that meets that is retried, as the inbox and widget do.
  const send = async () => {
    const draft = { content: `Message ${sent.length}`, clientMessageId: `${sent.length}` };
    sent.push((await operator.send(draft).catch(() => operator.send(draft))).id);
  };
  while (!isRenewed) await send();
  await send();

  expect(await servedCertificate(pebble, porch.port)).not.toBe(first);
  expect((await visitor.history()).map(({ id }) => id)).toEqual(sent);
  const again = await visitor.join();
  expect((await operator.send("Live again")).id).toBe((await again.next("message:new")).id);
  expect(checkCertificate(porch.dataDir)).toMatchObject([{ level: "ok" }]);
}, 120_000);

test("doctor fails on a certificate that has expired", () => {
  using folder = tempFolder();
  writeStatus(folder.path, "last-certificate", { domain: DOMAIN, expiresAt: "2020-01-01T00:00:00.000Z", failures: 0 });

  expect(checkCertificate(folder.path)).toMatchObject([{ level: "fail", message: expect.stringContaining("expired") }]);
});

test("an authority that is down, and one that never answers, are told apart", async () => {
  using silent = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data() {} } });
  await using porch = await installPorch();
  const start = (port) =>
    porch.serve(...flagsFor({ httpPort: freePort() }, { directory: `https://127.0.0.1:${port}/dir` }));

  await expect(start(freePort())).rejects.toThrow("cannot be reached (ECONNREFUSED)");
  await expect(start(silent.port)).rejects.toThrow("timed out");
}, 120_000);
