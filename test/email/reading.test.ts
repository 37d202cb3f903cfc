import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { UnreadableMail } from "../../src/email/error";
import { readMail } from "../../src/email/read-mail";
import { tempFolder } from "../support/folder";
import { ADA, HELP, rawMail } from "../support/mail";

async function read(raw) {
  using folder = tempFolder();
  return await readMail(Buffer.from(await raw), folder.path, { mailboxes: [HELP], staff: ["maya@shop.example"] });
}
const reply = (fields) => read(rawMail({ subject: "Re: My order", inReplyTo: "<1@shop.example>", ...fields }));

const gmail = (words, said) =>
  `<div dir="auto">${words}</div><br><div class="gmail_quote gmail_quote_container"><div dir="ltr" class="gmail_attr">${said}<br></div><blockquote class="gmail_quote" style="margin:0 0 0 .8ex">EARLIER</blockquote></div>`;
const apple = (words, said) =>
  `<body dir="auto">${words}<br id="lineBreakAtBeginningOfSignature"><div dir="ltr"><br><blockquote type="cite">${said}<br><br></blockquote></div><blockquote type="cite"><div dir="ltr">\ufeffEARLIER</div></blockquote></body>`;
const headers = ([from, sent, to, subject]) =>
  `<b>${from}</b> Shop &lt;${HELP}&gt;<br><b>${sent}</b> 5.1.2027 09:14<br><b>${to}</b> Ada<br><b>${subject}</b> My order`;
const outlookWeb = (words, names) =>
  `<div class="elementToProof">${words}</div><div id="appendonsend"></div><hr style="display:inline-block;width:98%"><div id="divRplyFwdMsg" dir="ltr"><font face="Calibri">${headers(names)}</font><div>&nbsp;</div></div><div>EARLIER</div>`;
const outlookDesktop = (words, names) =>
  `<div class=WordSection1><p class=MsoNormal>${words}<o:p></o:p></p><p class=MsoNormal><o:p>&nbsp;</o:p></p><div><div style='border:none;border-top:solid #E1E1E1 1.0pt;padding:3.0pt 0cm 0cm 0cm'><p class=MsoNormal>${headers(names)}<o:p></o:p></p></div></div><p class=MsoNormal>EARLIER</p></div>`;

const shop = `Shop &lt;<a href="mailto:${HELP}">${HELP}</a>&gt;`;
const LANGUAGES = [
  ["Thanks, it came.", `On Tue, Jan 5, 2027 at 9:14\u202fAM ${shop} wrote:`, ["From:", "Sent:", "To:", "Subject:"]],
  ["Danke, es ist da.", `Am 05.01.2027 um 09:14 schrieb ${shop}:`, ["Von:", "Gesendet:", "An:", "Betreff:"]],
  [
    "Merci, il est arrivé.",
    `Le mar. 5 janv. 2027 à 09:14, ${shop} a écrit&nbsp;:`,
    ["De&nbsp;:", "Envoyé&nbsp;:", "À&nbsp;:", "Objet&nbsp;:"],
  ],
  ["Gracias, ya llegó.", `El mar, 5 ene 2027 a las 9:14, ${shop} escribió:`, ["De:", "Enviado:", "Para:", "Asunto:"]],
  [
    "Obrigada, chegou.",
    `Em ter., 5 de jan. de 2027 às 09:14, ${shop} escreveu:`,
    ["De:", "Enviado:", "Para:", "Assunto:"],
  ],
  ["届きました。", `2027年1月5日(火) 9:14 ${shop}:`, ["差出人:", "送信日時:", "宛先:", "件名:"]],
  [
    "شكرًا، لقد وصل.",
    `\u202bفي الثلاثاء، 5 يناير 2027 في 9:14 ص تمت كتابة ما يلي بواسطة ${shop}:\u202c`,
    ["من:", "تم الإرسال:", "إلى:", "الموضوع:"],
  ],
];

test.each(LANGUAGES)(
  "an HTML-only reply from Gmail, Apple Mail or Outlook shows only %j",
  async (words, said, names) => {
    for (const html of [
      gmail(words, said),
      apple(words, said),
      outlookWeb(words, names),
      outlookDesktop(words, names),
    ]) {
      expect(await reply({ html })).toMatchObject({ text: words, quotedText: expect.stringContaining("EARLIER") });
    }
  },
);

test("answers between quotes, and a PS after the signature or the quote, are new text", async () => {
  const said = `On Tue, Jan 5, 2027 at 9:14 AM Shop <${HELP}> wrote:`;
  const between = await reply({ text: `${said}\n> Which colour?\n\nBlue.\n\n> Which size?\n\nLarge.` });
  const after = await reply({
    text: `Yes.\n\nRegards,\nAda\n-- \nAda Ltd\n\nPS: order 20417\n\n${said}\n> EARLIER\n\nPPS: gift wrap`,
  });

  expect(between.text).toMatch(/Which colour\?\s+Blue\..*Which size\?\s+Large\./s);
  expect(after.text).toMatch(/PS: order 20417\s+PPS: gift wrap$/);
  expect(after.quotedText).toContain("EARLIER");
});

test("a forwarded mail is shown whole, and its author is the customer only if staff forwarded it", async () => {
  const text = `See below\n\n---------- Forwarded message ---------\nFrom: Bob Ross <bob@else.example>\nDate: Tue, Jan 5, 2027\nSubject: Help\nTo: <x@y.example>\n\nMy lamp broke.`;
  const forwardedBy = (from) => read(rawMail({ from, subject: "Fwd: Help", text }));

  expect(await forwardedBy("maya@shop.example")).toMatchObject({
    text,
    customer: { address: "bob@else.example", name: "Bob Ross" },
  });
  expect(await forwardedBy(ADA)).toMatchObject({ text, customer: { address: ADA } });
});

test.each([HELP, "wordpress@shop.example", "no-reply@forms.example"])(
  "a web form from %s is the mail of whoever is in Reply-To",
  async (from) => {
    const text = `From: Ada <${ADA}>\nSubject: A lamp\n\nMessage Body:\nIs it in stock?`;

    const mail = await read(
      rawMail({ from, replyTo: `Ada <${ADA}>`, text, headers: { "Auto-Submitted": "auto-generated" } }),
    );

    expect(mail).toMatchObject({ text, automatic: null, customer: { address: ADA } });
  },
);

test("a question about automatic replies is a person's mail", async () => {
  for (const subject of [
    "Auto reply does not work",
    "Undeliverable parcel",
    "Out of office hours delivery?",
    "Out of office: how do I set it up?",
  ]) {
    expect((await read(rawMail({ subject }))).automatic).toBeNull();
  }
});

test.each([
  [null, { Precedence: "list", "List-ID": "<help.shop.example>" }],
  [null, { Precedence: "list", "List-Post": "<mailto:Support@shop.example>" }],
  [null, { "List-Unsubscribe": "<https://forms.example/u>", "Reply-To": "tia@elsewhere.example" }],
  ["list", { Precedence: "list", "List-ID": "<news.myshop.example>" }],
  ["list", { "List-Unsubscribe": "<https://news.example/u>" }],
])("the team's own group and web forms are not list mail: %p for %j", async (automatic, headers) => {
  expect((await read(rawMail({ headers }))).automatic).toBe(automatic);
});

test.each([
  ["us-ascii", "utf8"],
  ["utf-16le", "utf16le"],
])("text that is labelled %s and written as %s is read whole", async (charset, encoding) => {
  const head = `From: ${ADA}\nContent-Type: text/plain; charset=${charset}\nContent-Transfer-Encoding: base64\n\n`;

  expect((await read(head + Buffer.from("Café ☕\nBye", encoding).toBase64())).text).toBe("Café ☕\nBye");
});

test("a damaged mail is read or refused with a cause, and makes no more text than it has", async () => {
  const sound = await rawMail({
    text: "Hi",
    html: gmail("Hi", "Shop wrote:"),
    attachments: [{ filename: "ä.txt", content: "x" }],
  });
  const damage = fc.array(
    fc.tuple(fc.nat(sound.length), fc.nat(40), fc.constantFrom("", "\r\n", "\0", "<", "=?", "--", "\u202e", '"')),
    { maxLength: 8 },
  );

  await fc.assert(
    fc.asyncProperty(damage, async (cuts) => {
      const raw = cuts.reduce(
        (text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length),
        sound.toString(),
      );
      const mail = await read(raw).catch((error) => error);
      if (mail instanceof Error) expect(mail).toBeInstanceOf(UnreadableMail);
      else expect(mail.text.length + mail.quotedText.length).toBeLessThan(raw.length);
    }),
    { seed: 16, numRuns: 200 },
  );
});
