import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { join } from "node:path";
import { $ } from "bun";
import { ImapFlow } from "imapflow";
import { eventually } from "./eventually";
import { tempFolder } from "./folder";
import { installFromDebian } from "./programs";
import { freePort, localCertificate } from "./proxies";

const PROGRAM = "/usr/sbin/dovecot";
if (!existsSync("/usr/lib/dovecot/imap") && !(await installFromDebian(["dovecot-imapd"]))) {
  throw new Error("These tests need Dovecot 2.3. Install Debian 12's or Ubuntu 24.04's dovecot-imapd.");
}
const PASSWORD = "pa55 wörd";

/** Debian's Dovecot on loopback, with TLS. With `tokenInfoUrl` it also takes OAuth tokens, and asks there about them. */
export async function startDovecot({ tokenInfoUrl } = {}) {
  const folder = tempFolder();
  const certificate = await localCertificate();
  const at = (name) => join(folder.path, name);
  const [port, plainPort] = [freePort(), freePort()];
  // It refuses to read mail as root.
  const [user, group] =
    userInfo().uid === 0 ? ["nobody", "nogroup"] : [userInfo().username, (await $`id -gn`.text()).trim()];
  chmodSync(folder.path, 0o755);
  mkdirSync(at("mail"));
  chmodSync(at("mail"), 0o777);
  writeFileSync(at("oauth.conf"), `tokeninfo_url = ${tokenInfoUrl}\nusername_attribute = email\n`);
  writeFileSync(
    at("dovecot.conf"),
    `base_dir = ${at("run")}
state_dir = ${at("state")}
log_path = ${at("log")}
protocols = imap
listen = 127.0.0.1
default_internal_user = ${user}
default_internal_group = ${group}
default_login_user = ${user}
ssl_cert = <${certificate.cert}
ssl_key = <${certificate.key}
auth_failure_delay = 0
auth_mechanisms = plain${tokenInfoUrl ? " xoauth2" : ""}
mail_location = maildir:${at("mail")}/%u
mail_fsync = never
mail_max_userip_connections = 100
${tokenInfoUrl ? `passdb {\n driver = oauth2\n mechanisms = xoauth2\n args = ${at("oauth.conf")}\n}` : ""}
passdb {
  driver = static
  mechanisms = plain
  args = password={PLAIN.b64}${Buffer.from(PASSWORD).toBase64()}
}
userdb {
  driver = static
  args = uid=${user} gid=${group} home=${at("mail")}/%u
}
service anvil {
  chroot =
  unix_listener anvil-auth-penalty {
    mode = 0
  }
}
service imap-login {
  chroot =
  inet_listener imap {
    port = ${plainPort}
  }
  inet_listener imaps {
    port = ${port}
  }
}
`,
  );
  const server = Bun.spawn([PROGRAM, "-F", "-c", at("dovecot.conf")], { stderr: "pipe" });
  const imap = { host: "127.0.0.1", port, secure: true, user: "help@shop.example", password: PASSWORD };

  async function asOwner(work) {
    const auth = { user: imap.user, pass: PASSWORD };
    const client = new ImapFlow({ ...imap, auth, tls: { rejectUnauthorized: false }, logger: false });
    client.on("error", () => {});
    await client.connect();
    return work(client).finally(() => client.close());
  }
  await eventually(() => asOwner(async () => {})).catch(async () => {
    server.kill();
    throw new Error(
      `Dovecot did not start: ${await server.stderr.text()} ${readFileSync(at("log"), "utf8").slice(-1500)}`,
    );
  });

  return {
    imap,
    plainPort,
    /** Runs `work` with an IMAP client of the mailbox's owner. */
    asOwner,
    append: (...mails) =>
      asOwner(async (client) => {
        for (const mail of mails) await client.append("INBOX", mail);
      }),
    async [Symbol.asyncDispose]() {
      server.kill();
      await server.exited;
      certificate[Symbol.dispose]();
      folder[Symbol.dispose]();
    },
  };
}
