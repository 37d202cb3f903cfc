import { expect, test } from "bun:test";
import { visitorOf } from "../support/client";
import { installPorch } from "../support/executable";
import { freePort, localCertificate } from "../support/proxies";

test("with its own certificate, Porch serves HTTPS and secure sockets, and doctor checks that certificate", async () => {
  await using porch = await installPorch();
  using certificate = await localCertificate();
  const { cert, key } = certificate;
  const visitor = visitorOf(porch, await porch.createApp());
  const port = String(freePort());
  const url = `https://127.0.0.1:${port}`;

  expect((await porch.serve(["--port", port, "--public-url", url, "--tls-cert", cert, "--tls-key", key])).url).toBe(
    url,
  );

  await visitor.start();
  const socket = await visitor.join();
  expect((await visitor.send("Hello")).id).toBe((await socket.next("message:new")).id);
  expect((await porch.run(["doctor"], { env: { NODE_EXTRA_CA_CERTS: cert } })).stdout).toMatch(
    /ok +Public URL.*\nok +WebSocket/,
  );
  expect((await porch.run(["doctor"])).stdout).toMatch(/FAIL +Public URL.*certificate/);
});

test("a certificate without its key, or with another, stops the server with the cause", async () => {
  await using porch = await installPorch();
  using one = await localCertificate();
  using other = await localCertificate();

  for (const [flags, cause] of [
    [["--tls-cert", one.cert], "go together"],
    [["--tls-cert", "missing.pem", "--tls-key", one.key], "--tls-cert cannot be read"],
    [["--tls-cert", one.cert, "--tls-key", "porch-data/porch.db"], "--tls-key must be in PEM form"],
    [["--tls-cert", one.cert, "--tls-key", other.key], "its own key"],
    [["--tls-cert", one.key, "--tls-key", one.cert], "its own key"],
  ]) {
    await expect(porch.serve(flags)).rejects.toThrow(cause);
  }
});
