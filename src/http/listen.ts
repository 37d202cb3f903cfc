import { readFileSync } from "node:fs";
import { Problem } from "../problem";

export interface ListenOptions {
  host: string;
  port: number;
  /** Paths of PEM files. With both, the server speaks HTTPS. */
  tlsCert?: string;
  tlsKey?: string;
  domain?: string;
}

export interface Binding {
  hostname: string;
  port: number;
  reusePort: false;
  tls?: Bun.TLSOptions;
}

/** Gives `serve` its address and certificate, and turns a failure to listen into advice. */
export function listen<Server>(
  options: ListenOptions & { flag?: string; tls?: Bun.TLSOptions },
  serve: (binding: Binding) => Server,
): Server {
  const { host, port, flag = "--port" } = options;
  const tls = options.tls ?? readTls(options);
  try {
    // A shared port would split the clients between two servers without a word.
    return serve({ hostname: host, port, reusePort: false, tls });
  } catch (error) {
    const { code = "", message } = error as { code?: string; message: string };
    if (code === "EADDRINUSE") {
      throw new Problem(
        `Port ${port} on ${host} is in use. Stop the program that has it, or choose another with ${flag}.`,
      );
    }
    if (code === "EACCES") {
      const way = options.domain
        ? `Allow it with "sudo setcap cap_net_bind_service=+ep ${process.execPath}", or use the systemd unit in the manual.`
        : "Choose one above 1023 with --port, behind a proxy.";
      throw new Problem(`This user may not listen on port ${port}, which is privileged. ${way}`);
    }
    if (tls && /SSL/.test(code)) {
      throw new Problem(
        `--tls-cert and --tls-key must be a certificate and its own key, both in PEM form (${message}).`,
      );
    }
    if (/^E[A-Z_]+$/.test(code) && !code.startsWith("ERR_")) {
      throw new Problem(`Porch cannot listen on ${host} (${message}). Give --host one of this machine's addresses.`);
    }
    throw error;
  }
}

function readTls({ tlsCert, tlsKey }: ListenOptions): Bun.TLSOptions | undefined {
  if (!tlsCert && !tlsKey) return undefined;
  if (!tlsCert || !tlsKey) throw new Problem("--tls-cert and --tls-key go together. Give both, or neither.");
  return { cert: readPem("--tls-cert", tlsCert), key: readPem("--tls-key", tlsKey) };
}

function readPem(flag: string, file: string): string {
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (error) {
    throw new Problem(`${flag} cannot be read (${(error as Error).message}).`);
  }
  if (!text.includes("-----BEGIN ")) throw new Problem(`${flag} must be in PEM form, and ${file} is not.`);
  return text.replace(/^\uFEFF/, "");
}
