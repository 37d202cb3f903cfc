import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { eventually } from "./eventually";
import { tempFolder } from "./folder";
import { debianProgram } from "./programs";

const root = join(import.meta.dir, "../..");

export function freePort() {
  const listener = Bun.listen({ hostname: "127.0.0.1", port: 0, socket: { data() {} } });
  const { port } = listener;
  listener.stop(true);
  return port;
}

/** A self-signed certificate for 127.0.0.1, which this process accepts until it is disposed of. */
export async function localCertificate() {
  const folder = tempFolder();
  const [cert, key] = [join(folder.path, "cert.pem"), join(folder.path, "key.pem")];
  await $`openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1 -keyout ${key} -out ${cert}`.quiet();
  process.env.NODE_TLS_REJECT_UNAUTHORIZED = "0";
  const dispose = () => {
    process.env.NODE_TLS_REJECT_UNAUTHORIZED = "1";
    folder[Symbol.dispose]();
  };
  return { cert, key, [Symbol.dispose]: dispose };
}

/** The manual's config for `nginx` or `caddy`: its first serves a whole host, its second a sub-path. */
export function configInManual(name, basePath) {
  const manual = readFileSync(join(root, "docs/deployment.md"), "utf8");
  return [...manual.matchAll(new RegExp(`\`\`\`${name}\\n([^\`]*)\`\`\``, "g"))][basePath ? 1 : 0][1];
}

/** Runs a config with only its addresses and paths changed, so that all it touches is loopback and a temp folder. */
export async function startProxy(name, config, { port, upstream, certificate }) {
  const program = await debianProgram(name);
  const folder = tempFolder();
  const file = join(folder.path, "config");
  const local = config.replaceAll("127.0.0.1:3000", new URL(upstream).host);
  writeFileSync(file, (name === "nginx" ? forNginx : forCaddy)(local, port, certificate, folder.path));
  const args =
    name === "nginx"
      ? ["-p", folder.path, "-e", "stderr", "-c", file]
      : ["run", "--adapter", "caddyfile", "--config", file];
  const log = join(folder.path, "stderr.log");
  const child = Bun.spawn([program.path, ...args], {
    env: { ...program.env, HOME: folder.path },
    stdout: "ignore",
    stderr: Bun.file(log),
  });
  const logs = () =>
    readdirSync(folder.path)
      .filter((each) => each.endsWith(".log"))
      .map((each) => readFileSync(join(folder.path, each), "utf8"))
      .join("");
  const dispose = async () => {
    child.kill("SIGKILL");
    await child.exited;
    folder[Symbol.dispose]();
  };
  await eventually(() => fetch(`https://127.0.0.1:${port}/`)).catch(async () => {
    const printed = logs();
    await dispose();
    throw new Error(`${name} did not start: ${printed}`);
  });
  return { logs, [Symbol.asyncDispose]: dispose };
}

function forNginx(config, port, { cert, key }, folder) {
  const site = config
    .replace(/^ *listen \[::\].*\n/gm, "")
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replace("listen 80;", `listen 127.0.0.1:${freePort()};`)
    .replace(/\S+fullchain\.pem/, cert)
    .replace(/\S+privkey\.pem/, key)
    .replaceAll("/var/log/nginx", folder);
  const temp = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (kind) => `${kind}_temp_path ${folder}/${kind};`,
  );
  return `daemon off; master_process off; pid ${folder}/pid; error_log stderr; events {}
    http { access_log ${folder}/access.log; ${temp.join(" ")} ${site} }`;
}

function forCaddy(config, port, { cert, key }) {
  const globals = "admin off\nauto_https off\nskip_install_trust\nocsp_stapling off";
  return config
    .replace(/^\{/, `{\n${globals}`)
    .replace(/^\S*example\.com \{/m, `https://127.0.0.1:${port} {\nbind 127.0.0.1\ntls ${cert} ${key}`);
}
