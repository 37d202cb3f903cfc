import { expect, test } from "bun:test";
import { rmSync } from "node:fs";
import { newPage } from "../support/browser";
import { Client, visitorOf } from "../support/client";
import { installPorch } from "../support/executable";
import { debianProgram } from "../support/programs";
import { configInManual, freePort, localCertificate, startProxy } from "../support/proxies";
import { attach, randomBytes } from "./files";
import { progressOf, startTalkers } from "./load";

for (const proxy of ["nginx", "caddy"]) await debianProgram(proxy);

/** The executable behind one of the manual's configs. Clients of `porch` then go through the proxy. */
async function deploy(name, basePath = "", { edit = (config) => config, flags = [] } = {}) {
  await using stack = new AsyncDisposableStack();
  const porch = stack.use(await installPorch());
  const certificate = stack.use(await localCertificate());
  const port = freePort();
  const url = `https://127.0.0.1:${port}${basePath}`;
  const app = await porch.createApp();
  const staff = await porch.createStaff({ role: "admin" });
  const serve = async (upstreamPort = "0") => {
    const server = await porch.serve(["--port", upstreamPort, ...flags], {
      env: { PORCH_PUBLIC_URL: url, PORCH_TRUST_PROXY: "true" },
    });
    porch.url = url;
    return server;
  };
  const server = await serve();
  const proxy = stack.use(
    await startProxy(name, edit(configInManual(name, basePath)), { port, upstream: server.url, certificate }),
  );
  const doctor = async () => {
    const { stdout, exitCode } = await porch.run(["doctor", "--json"], {
      env: { NODE_EXTRA_CA_CERTS: certificate.cert },
    });
    return { exitCode, ...Object.fromEntries(JSON.parse(stdout).findings.map((each) => [each.check, each])) };
  };
  const held = stack.move();
  const serveAgain = () => serve(new URL(server.url).port);
  return { porch, app, staff, server, proxy, doctor, serveAgain, [Symbol.asyncDispose]: () => held.disposeAsync() };
}

test.each([
  ["nginx", ""],
  ["nginx", "/support"],
  ["caddy", ""],
  ["caddy", "/support"],
])(
  "behind the manual's %s config at '%s/', pages, API, sockets and files work, and it logs no token",
  async (name, basePath) => {
    await using site = await deploy(name, basePath);
    const { porch, staff } = site;
    const visitor = visitorOf(porch, site.app);

    const page = await fetch(porch.url, { headers: { accept: "text/html" } });
    expect(page.headers.get("content-security-policy")).toContain("default-src 'none'");
    const script = new URL(/<script[^>]* src="([^"]+)"/.exec(await page.text())[1], `${porch.url}/`);
    for (const asset of [script, `${porch.url}/widget.js`]) {
      expect((await fetch(asset)).headers.get("content-type")).toContain("javascript");
    }
    const browser = new Client(porch, { origin: new URL(porch.url).origin });
    const signIn = await browser.request("POST", "/auth/sign-in", {
      email: staff.email,
      password: "correct horse battery",
    });
    expect(signIn.headers.get("set-cookie")).toMatch(new RegExp(`Path=${basePath || "/"};.*Secure`));
    const inbox = await staff.connect();
    await visitor.start();
    const document = await attach(visitor, randomBytes(2_000_000));
    expect((await inbox.next("message:new")).id).toBe(document.message.id);
    expect(Buffer.from(await document.download(staff)).equals(document.bytes)).toBe(true);
    expect(await site.doctor()).toMatchObject({
      exitCode: 0,
      "Public URL": { level: "ok" },
      WebSocket: { level: "ok" },
    });

    const token = await visitor.socketToken();
    await site.server.stop();
    expect((await inbox.closed).code).toBe(1012);
    expect((await fetch(`${porch.url}/v1/ws?token=${token}`, { headers: visitor.headers })).status).toBe(502);
    expect(await site.doctor()).toMatchObject({
      exitCode: 1,
      Server: { level: "fail" },
      "Public URL": { level: "fail" },
    });
    for (const secret of [token, visitor.id, "token="]) expect(site.proxy.logs()).not.toContain(secret);
  },
);

test("under a sub-path, a visitor in the widget and an operator in the inbox talk to each other", async () => {
  await using site = await deploy("nginx", "/support");
  const { porch, staff } = site;
  const shop = await porch.createApp(new URL(porch.url).origin);
  await using inbox = await newPage();
  await (await inbox.context().newCDPSession(inbox)).send("Security.setIgnoreCertificateErrors", { ignore: true });
  await inbox.goto(`${porch.url}/`);
  await inbox.getByLabel("Email").fill(staff.email);
  await inbox.getByLabel("Password").fill("correct horse battery");
  await inbox.getByRole("button", { name: "Sign in" }).click();

  await using page = await newPage();
  await (await page.context().newCDPSession(page)).send("Security.setIgnoreCertificateErrors", { ignore: true });
  const body = `<!doctype html><title>Shop</title><script src="${porch.url}/widget.js" data-app-id="${shop.appId}" async></script>`;
  await page.route("**/shop", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${shop.origin}/shop`);
  await page.getByRole("button").first().click();
  await page.getByRole("textbox", { name: "Message", exact: true }).fill("Is anybody there?");
  await page.keyboard.press("Enter");

  await inbox.getByText("Is anybody there?").first().click();
  await inbox.getByRole("textbox", { name: /reply/i }).fill("Yes, hello!");
  await inbox.keyboard.press("Enter");
  await page.getByText("Yes, hello!").first().waitFor();
  expect(inbox.url()).toStartWith(`${porch.url}/inbox/`);
});

test("doctor names a proxy that drops WebSocket upgrades, while polling goes on", async () => {
  await using site = await deploy("nginx", "", { edit: (config) => config.replace(/.*Upgrade.*\n/, "") });
  const visitor = visitorOf(site.porch, site.app);
  await visitor.start();
  const message = await visitor.send("Hello");

  expect(await site.doctor()).toMatchObject({
    exitCode: 1,
    WebSocket: { level: "fail", message: expect.stringContaining("does not pass WebSocket upgrades") },
  });
  expect((await visitor.ok("GET", `${visitor.path}/changes`)).events.at(-1).payload.messages).toEqual([message]);
});

test("a backup made under load behind a proxy gives back every message and file after the data is deleted", async () => {
  await using site = await deploy("caddy", "", { flags: ["--rate-limits", "off"] });
  const { porch } = site;
  const visitor = visitorOf(porch, site.app);
  await visitor.start();
  const documents = [
    await attach(visitor, randomBytes(3_000_000)),
    await attach(visitor, randomBytes(1), "photo", "heic"),
  ];
  const history = await visitor.history();
  const token = await visitor.socketToken();
  const talkers = await startTalkers(3, () => visitorOf(porch, site.app));
  await progressOf(talkers, 50);
  const ackedBefore = talkers.map(({ acked }) => acked.length);

  const { stderr, exitCode } = await porch.run(["backup", "porch.tar.gz"]);
  expect(exitCode).toBe(0);
  expect(stderr).toMatch(/Backing up: \d0%\n[\s\S]*Backing up: 100%\n$/);
  await Promise.all(talkers.map((talker) => talker.finish()));
  await site.server.stop();
  rmSync(porch.dataDir, { recursive: true });
  await porch.json(["restore", "porch.tar.gz"]);
  await site.serveAgain();

  expect(await visitor.history()).toEqual(history);
  for (const { bytes, download } of documents) expect(Buffer.from(await download(site.staff)).equals(bytes)).toBe(true);
  for (const [index, talker] of talkers.entries()) {
    const ids = (await talker.visitor.history()).map(({ id }) => id);
    expect(ids.length).toBeGreaterThanOrEqual(ackedBefore[index]);
    expect(ids).toEqual(talker.acked.slice(0, ids.length));
  }
  expect(await (await visitor.connect(token)).drain()).toEqual([]);
  expect(await site.doctor()).toMatchObject({ exitCode: 0, Database: { level: "ok" }, Documents: { level: "ok" } });
});
