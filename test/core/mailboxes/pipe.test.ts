import { expect, test } from "bun:test";
import { chmodSync, copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import { createTransport } from "nodemailer";
import { eventually } from "../../support/eventually";
import { executable, installPorch } from "../../support/executable";
import { tempFolder } from "../../support/folder";
import { ADA, HELP, rawMail, startDesk, subjectsIn } from "../../support/mail";
import { debianProgram } from "../../support/programs";
import { freePort } from "../../support/proxies";

const postfix = await debianProgram("postfix");

test("`porch mail deliver` ends with the codes that make a mail server accept, bounce or keep a mail", async () => {
  await using desk = await startDesk();
  await using install = await installPorch();
  const { id, deliveryToken } = desk.mailbox;
  const deliver = async (stdin, { url = desk.porch.url, token = deliveryToken } = {}) =>
    (
      await install.run(["mail", "deliver", "--url", url, "--mailbox", id], {
        stdin,
        env: { PORCH_DELIVERY_TOKEN: token },
      })
    ).exitCode;
  const raw = await rawMail();

  expect([await deliver(raw), await deliver(raw), await deliver("No mail")]).toEqual([0, 0, 65]);
  for (const wrong of [
    { token: "wrong" },
    { token: "" },
    { url: `http://127.0.0.1:${freePort()}` },
    { url: "nonsense" },
  ]) {
    expect(await deliver(raw, wrong)).toBe(75);
  }
  expect(await subjectsIn(desk.admin)).toEqual(["My order"]);
}, 120_000);

test("Postfix delivers through the manual's pipe", async () => {
  await using desk = await startDesk();
  using folder = tempFolder();
  const at = (name) => join(folder.path, name);
  const port = freePort();
  chmodSync(folder.path, 0o755);
  copyFileSync(await executable(), at("porch"));
  writeFileSync(at("token"), `${desk.mailbox.deliveryToken}\n`);
  const pipe = /```postfix\n([^`]+)```/
    .exec(readFileSync(join(import.meta.dir, "../../../docs/email.md"), "utf8"))[1]
    .replace("user=porch", "user=nobody")
    .replace("/usr/local/bin/porch", at("porch"))
    .replace("MAILBOX_ID", `${desk.mailbox.id} --url ${desk.porch.url}`)
    .replace(/\S+token\n/, `${at("token")}\n`);
  const services = {
    cleanup: "n - n - 0",
    qmgr: "n - n 300 1",
    rewrite: "- - n - -",
    bounce: "- - n - 0",
    defer: "- - n - 0",
    proxymap: "- - n - -",
    anvil: "- - n - 1",
  };
  const programs = { rewrite: "trivial-rewrite", defer: "bounce" };
  const lines = Object.entries(services).map(([name, how]) => `${name} unix ${how} ${programs[name] ?? name}`);
  writeFileSync(
    at("master.cf"),
    [`127.0.0.1:${port} inet n - n - - smtpd`, "postlog unix-dgram n - n - 1 postlogd", ...lines, pipe].join("\n"),
  );
  const lib = join(postfix.root, "usr/lib/postfix");
  writeFileSync(
    at("main.cf"),
    `compatibility_level = 3.6
queue_directory = ${at("queue")}
data_directory = ${at("data")}
daemon_directory = ${lib}/sbin
shlib_directory = no
meta_directory = ${folder.path}
import_environment = MAIL_CONFIG LD_LIBRARY_PATH=${lib}
maillog_file = /dev/stdout
mail_owner = daemon
setgid_group = mail
myhostname = mx.shop.example
inet_interfaces = 127.0.0.1
inet_protocols = ipv4
smtpd_peername_lookup = no
mydestination =
alias_maps =
relay_domains = shop.example
relay_transport = porch
porch_destination_recipient_limit = 1
`,
  );
  const queues = [
    "pid",
    "public",
    "private",
    "incoming",
    "active",
    "deferred",
    "defer",
    "bounce",
    "corrupt",
    "hold",
    "trace",
    "maildrop",
  ];
  for (const name of ["data", ...queues.map((queue) => `queue/${queue}`)]) mkdirSync(at(name), { recursive: true });
  // Postfix runs only as root, and then drops to a user of its own.
  const asRoot = process.getuid() === 0 ? [] : ["sudo", "-n"];
  await $`${[...asRoot, "chown"]} -R daemon ${at("queue")} ${at("data")}`;
  const master = Bun.spawn(
    [...asRoot, "env", `LD_LIBRARY_PATH=${lib}`, `${lib}/sbin/master`, "-s", "-c", folder.path],
    { stdout: "inherit" },
  );
  try {
    const smtp = createTransport({ host: "127.0.0.1", port });
    await eventually(() => smtp.verify());
    await smtp.sendMail({ from: ADA, to: HELP, subject: "Grüße", text: ".A line with a dot\nFrom here on" });

    await eventually(async () => expect(await subjectsIn(desk.admin)).toEqual(["Grüße"]));
    const [{ lastMessage }] = (await desk.admin.ok("GET", "/conversations")).conversations;
    expect(lastMessage.content).toBe(".A line with a dot\nFrom here on");
  } finally {
    master.kill();
    await master.exited;
    if (asRoot.length > 0) await $`sudo -n chown -R ${process.getuid()} ${folder.path}`;
  }
}, 120_000);
