import { expect, test } from "bun:test";
import { connect, createServer } from "node:net";
import { startDovecot } from "../../support/dovecot";
import { eventually } from "../../support/eventually";
import { installPorch } from "../../support/executable";
import { ADA, addMailbox, HELP, rawMail, startDesk, subjectsIn } from "../../support/mail";
import { startMailbox } from "../../support/mailbox";
import { startPorch } from "../../support/porch";
import { freePort } from "../../support/proxies";

const about = (subject) => rawMail({ subject });
const expectSubjects = (admin, subjects) => eventually(async () => expect(await subjectsIn(admin)).toEqual(subjects));

/** Passes connections on to `port`, until `cut` drops them. */
function relayTo(port) {
  const sockets = new Set();
  const server = createServer((client) => {
    const upstream = connect(port, "127.0.0.1");
    for (const socket of [client, upstream]) sockets.add(socket.on("error", () => {}));
    client.pipe(upstream).pipe(client);
  }).listen(0, "127.0.0.1");
  const cut = () => {
    for (const socket of sockets) socket.destroy();
  };
  return { port: server.address().port, cut, [Symbol.dispose]: () => cut(server.close()) };
}

test("only mail that arrives after connecting is taken, unless an earlier date is asked for, and none is touched", async () => {
  await using dovecot = await startDovecot();
  await dovecot.append(await about("Old"));
  await using desk = await startDesk({ imap: dovecot.imap });

  await dovecot.append(await about("New"), "Nothing like a mail", await about("Newer"));
  await expectSubjects(desk.admin, ["New", "Newer"]);
  expect((await desk.admin.ok("GET", `${desk.mailbox.path}/set-aside`)).mails).toHaveLength(1);

  await desk.admin.ok("PATCH", desk.mailbox.path, { since: new Date(Date.now() - 3_600_000).toISOString() });
  await expectSubjects(desk.admin, ["New", "Newer", "Old"]);
  expect(await dovecot.asOwner((client) => client.status("INBOX", { messages: true, unseen: true }))).toMatchObject({
    messages: 4,
    unseen: 4,
  });
});

test("a changed UIDVALIDITY and dropped connections lose no mail and repeat none", async () => {
  await using dovecot = await startDovecot();
  using relay = relayTo(dovecot.imap.port);
  const [old, first, second] = await Promise.all(["Old", "First", "Second"].map(about));
  const fill = (...mails) =>
    dovecot.asOwner(async (client) => {
      await client.mailboxCreate("Support");
      for (const mail of mails) await client.append("Support", mail);
    });
  await fill(old);
  await using desk = await startDesk({ imap: { ...dovecot.imap, port: relay.port, folder: "Support" } });
  await fill(first);
  await expectSubjects(desk.admin, ["First"]);

  await desk.porch.stop();
  await dovecot.asOwner((client) => client.mailboxDelete("Support"));
  await fill(second, old, first);
  await desk.porch.start();
  await expectSubjects(desk.admin, ["First", "Second"]);

  const large = await rawMail({
    subject: "Large",
    attachments: [{ filename: "a.bin", content: Buffer.alloc(5_000_000, 7) }],
  });
  await fill(large);
  for (const wait of [0, 300]) relay.cut(await Bun.sleep(wait));
  await expectSubjects(desk.admin, ["First", "Second", "Large"]);
  const [{ id }] = (await desk.admin.ok("GET", "/conversations")).conversations;
  expect((await desk.admin.in(id).history())[0].documents).toMatchObject([{ size: 5_000_000 }]);
}, 60_000);

test("the test makes the whole round trip, or names what is wrong", async () => {
  await using dovecot = await startDovecot();
  await using desk = await startDesk({ imap: dovecot.imap });
  await using picky = await startMailbox({
    onMailFrom: (_from, _session, done) => done(new Error("Not your address")),
  });
  desk.smtp.forward = dovecot.append;
  const problems = async (edit) => {
    await desk.admin.ok("PATCH", desk.mailbox.path, edit);
    return (await desk.admin.ok("POST", `${desk.mailbox.path}/test`)).checks.map(({ problem }) => problem);
  };

  expect(await problems({})).toEqual([null, null, null]);
  expect(await subjectsIn(desk.admin)).toEqual([]);
  for (const [problem, wrong] of Object.entries({
    host: { port: freePort() },
    tls: { port: dovecot.plainPort },
    password: { password: "wrong" },
    folder: { folder: "Nowhere" },
  })) {
    expect(await problems({ imap: { ...dovecot.imap, ...wrong } })).toEqual([problem]);
  }
  const starttls = { ...dovecot.imap, port: dovecot.plainPort, secure: false };
  expect(await problems({ imap: starttls, smtp: { host: "127.0.0.1", port: picky.port } })).toEqual([null, "sender"]);
}, 60_000);

test("admins are told once when a mailbox has stopped, and the metrics show it", async () => {
  await using smtp = await startMailbox();
  await using porch = await startPorch({ ...smtp.options, metricsToken: "secret" });
  const admin = await porch.staff({ role: "admin" });
  const imap = { host: "127.0.0.1", port: freePort(), user: "help", password: "x" };
  const mailbox = await addMailbox(porch, admin, porch.app.appId, { imap });
  expect(mailbox.error).toContain("takes no connection");

  porch.clock.advance({ minutes: 11 });

  expect((await smtp.next(admin.email)).subject).toBe(`Mail to ${HELP} has stopped`);
  const metrics = await fetch(`${porch.url}/metrics`, { headers: { authorization: "Bearer secret" } });
  expect(await metrics.text()).toContain(`porch_mailbox_failing{mailbox="${mailbox.id}"} 1`);
});

test.each(["google", "microsoft"])(
  "a mailbox signs in by OAuth as %s asks, for reading and for sending",
  async (provider) => {
    const asked = [];
    using standIn = Bun.serve({
      hostname: "127.0.0.1",
      port: 0,
      routes: {
        "/authorize"({ url }) {
          const query = Object.fromEntries(new URL(url).searchParams);
          asked.push(query);
          return Response.redirect(`${query.redirect_uri}?code=granted&state=${query.state}`);
        },
        async "/token"(request) {
          const form = Object.fromEntries(await request.formData());
          const challenge = form.code_verifier && Bun.SHA256.hash(form.code_verifier, "base64url");
          const isGood =
            form.client_secret === "s3cret" &&
            (form.refresh_token === "lasting" || challenge === asked[0].code_challenge);
          if (!isGood) return Response.json({ error: "invalid_grant" }, { status: 400 });
          return Response.json({
            access_token: "brief",
            refresh_token: "lasting",
            token_type: "Bearer",
            expires_in: 3600,
          });
        },
        "/info": ({ url }) =>
          url.endsWith("=brief") ? Response.json({ email: HELP }) : new Response(null, { status: 401 }),
      },
    });
    await using dovecot = await startDovecot({ tokenInfoUrl: `${standIn.url}info?token=` });
    const onAuth = ({ accessToken }, _session, done) =>
      done(accessToken === "brief" ? null : new Error("No"), { user: HELP });
    await using smtp = await startMailbox({
      authOptional: false,
      allowInsecureAuth: true,
      authMethods: ["XOAUTH2"],
      onAuth,
    });
    await using porch = await startPorch({ mailOauthUrl: standIn.url.origin });
    const admin = await porch.staff({ role: "admin" });
    const mailbox = await addMailbox(porch, admin, porch.app.appId, {
      imap: { ...dovecot.imap, password: undefined },
      smtp: { host: "127.0.0.1", port: smtp.port, user: HELP },
      oauth: { provider, clientId: "ours", clientSecret: "s3cret" },
    });
    smtp.forward = dovecot.append;

    const back = await fetch((await admin.ok("POST", `${mailbox.path}/oauth`)).url);

    expect(back.url).toBe(`${porch.url}/settings/mailboxes/${mailbox.id}`);
    expect(asked[0]).toMatchObject(
      provider === "google"
        ? { scope: "https://mail.google.com/", access_type: "offline" }
        : { scope: expect.stringContaining("offline_access") },
    );
    expect((await admin.ok("POST", `${mailbox.path}/test`)).checks).toMatchObject(Array(3).fill({ problem: null }));
  },
  60_000,
);

const KILLS = Number(process.env.PORCH_TEST_MAIL_KILLS ?? 8);

test(
  `${KILLS} kills while fetching and sending lose no mail and store none twice`,
  async () => {
    await using dovecot = await startDovecot();
    await using smtp = await startMailbox();
    await using porch = await installPorch();
    const { appId } = await porch.createApp();
    const admin = await porch.createStaff({ role: "admin" });
    let server = await porch.serve(["--rate-limits", "off"]);
    await addMailbox(porch, admin, appId, { imap: dovecot.imap, smtp: { host: "127.0.0.1", port: smtp.port } });
    await dovecot.append(await rawMail({ messageId: "<first@x>", text: "First" }));
    admin.conversationId = await eventually(async () => (await admin.ok("GET", "/conversations")).conversations[0].id);
    const [written, replied] = [["First"], []];

    for (let kill = 0; kill < KILLS; kill++) {
      const texts = Array.from({ length: 12 }, (_, index) => `Mail ${kill}.${index}`);
      const attachments = [{ filename: "a.bin", content: Buffer.alloc(200_000, kill) }];
      const mails = await Promise.all(texts.map((text) => rawMail({ text, inReplyTo: "<first@x>", attachments })));
      written.push(...texts);
      for (let index = 0; index < 3; index++) replied.push((await admin.send(`Reply ${kill}.${index}`)).content);
      const appended = dovecot.append(...mails);
      await Bun.sleep(50 + ((kill * 173) % 600));
      await server.stop("SIGKILL");
      await appended;
      server = await porch.serve(["--rate-limits", "off"]);
    }

    const history = await eventually(async () => {
      const all = await admin.history();
      expect(all.filter(({ email }) => email.status === "received").map(({ content }) => content)).toEqual(written);
      expect(all.filter(({ email }) => email.status === "sent").map(({ content }) => content)).toEqual(replied);
      return all;
    }, 120_000);
    // SMTP cannot rule out a second copy, but it has the first one's Message-ID.
    const sent = new Map(smtp.to(ADA).map(({ messageId, text }) => [messageId, text.trim()]));
    expect([...sent.values()].sort()).toEqual(replied.toSorted());
    console.log(`${KILLS} kills: ${history.length} messages, ${smtp.emails.length - sent.size} replies left twice`);
    expect((await porch.run(["doctor"])).stdout).toMatch(/ok +Documents.*\nok +Mailbox/);
  },
  180_000 + KILLS * 3000,
);
