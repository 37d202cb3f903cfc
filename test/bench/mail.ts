// Chat while a mailbox takes a burst of mail, and the memory that one large mail needs.
import { readFileSync } from "node:fs";
import { startDovecot } from "../support/dovecot";
import { eventually } from "../support/eventually";
import { addMailbox, rawMail } from "../support/mail";
import { newOperator, operatorLatency } from "./flood";
import type { Figures } from "./measure";
import { TEXT } from "./scenarios";
import type { Running } from "./servers";

const BURST = 5000;

/** The mails wait in Dovecot, so that Porch fetches them as fast as it can and nothing else is at work. */
export async function mailBurst(server: Running, seconds: number): Promise<{ quiet: Figures; beside: Figures }> {
  await using dovecot = await startDovecot();
  const mailOf = (_: unknown, n: number) =>
    rawMail({ from: `customer${n}@customer.example`, subject: `Order ${n}`, html: `<p>${TEXT}</p>`.repeat(10) });
  await dovecot.append(...(await Promise.all(Array.from({ length: BURST }, mailOf))));
  const admin = await server.install.createStaff({ role: "admin" });
  const quiet = await operatorLatency(await newOperator(server), seconds);
  const operator = await newOperator(server);

  const began = performance.now();
  await addMailbox(server.install, admin, server.app, { imap: dovecot.imap, since: "2020-01-01T00:00:00Z" });
  let isTaken = false;
  const taking = (async () => {
    const last = `/contacts?q=customer${BURST - 1}@`;
    const found = async () => (await admin.ok("GET", last)).contacts[0].id;
    await eventually(() => Bun.sleep(500).then(found), 600_000).finally(() => {
      isTaken = true;
    });
  })();
  const beside = await operatorLatency(operator, 600, () => isTaken);
  await taking;
  console.error(`${BURST} mails were taken in ${((performance.now() - began) / 1000).toFixed(0)} s`);
  return { quiet, beside };
}

/** A mail of just under 50 MiB, nearly all of it one file. */
export async function largeMail(server: Running): Promise<Figures> {
  const admin = await server.install.createStaff({ role: "admin" });
  const mailbox = await addMailbox(server.install, admin, server.app);
  const content = Buffer.from(crypto.getRandomValues(new Uint8Array(36.4 * 1024 * 1024)));
  const raw = await rawMail({ attachments: [{ filename: "scan.bin", content }] });
  const { status, body } = await mailbox.post(raw);
  if (status !== 201) throw new Error(JSON.stringify(body));
  const peakKiB = /VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, "utf8"))?.[1];
  return { mailMiB: raw.length / 2 ** 20, peakMiB: Number(peakKiB) / 1024 };
}
