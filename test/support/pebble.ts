import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "./eventually";
import { tempFolder } from "./folder";
import { debianProgram } from "./programs";
import { freePort, localCertificate } from "./proxies";

const pebble = await debianProgram("pebble");
const names = await debianProgram("pebble-challtestsrv", ["pebble"]);

export const DOMAIN = "chat.shop.test";

/** Debian's Pebble on loopback, with a DNS server of its own in which only `DOMAIN` has an address. */
export async function startPebble() {
  const folder = tempFolder();
  const certificate = await localCertificate();
  const [port, manage, dns, dnsAdmin, httpPort] = Array.from({ length: 5 }, freePort);
  const config = {
    listenAddress: `127.0.0.1:${port}`,
    managementListenAddress: `127.0.0.1:${manage}`,
    httpPort,
    tlsPort: freePort(),
  };
  const file = join(folder.path, "pebble.json");
  writeFileSync(
    file,
    JSON.stringify({
      pebble: {
        ...config,
        certificate: certificate.cert,
        privateKey: certificate.key,
        certificateValidityPeriod: 90 * 86_400,
      },
    }),
  );
  const quiet = { stdout: "ignore", stderr: "ignore" };
  const off = ["-http01", "", "-https01", "", "-tlsalpn01", "", "-defaultIPv4", "", "-defaultIPv6", ""];
  const programs = [
    Bun.spawn([names.path, "-dns01", `127.0.0.1:${dns}`, "-management", `127.0.0.1:${dnsAdmin}`, ...off], quiet),
    Bun.spawn([pebble.path, "-config", file, "-dnsserver", `127.0.0.1:${dns}`], {
      ...quiet,
      env: { PEBBLE_VA_NOSLEEP: "1", PEBBLE_AUTHZREUSE: "0" },
    }),
  ];
  const setName = (action) =>
    fetch(`http://127.0.0.1:${dnsAdmin}/${action}`, {
      method: "POST",
      body: JSON.stringify({ host: DOMAIN, addresses: ["127.0.0.1"] }),
    });
  await eventually(() => setName("add-a"));
  return {
    httpPort,
    setName,
    directory: `https://127.0.0.1:${port}/dir`,
    /** The file that makes a program trust Pebble's own address. */
    ownCertificate: certificate.cert,
    /** What the certificates that it issues lead to. */
    root: await eventually(async () => (await fetch(`https://127.0.0.1:${manage}/roots/0`)).text()),
    async [Symbol.asyncDispose]() {
      for (const program of programs) program.kill();
      await Promise.all(programs.map(({ exited }) => exited));
      certificate[Symbol.dispose]();
      folder[Symbol.dispose]();
    },
  };
}
