import { translatorFor } from "../../../i18n/server";
import { fileNameOf } from "../../../protocol/files";
import type { LanguageCode } from "../../../protocol/languages";
import { directionOf } from "../../../protocol/languages";
import { plainToHtml } from "../../../rich-text/plain-html";
import type { Core } from "../../core";
import { filesOf } from "../../messages/details";
import type { ShownRow } from "../../messages/present";

interface Link {
  label: string;
  url: string;
}

export interface Layout {
  language: LanguageCode;
  heading: string;
  intro?: string;
  messages: ShownRow[];
  action: Link;
  footer: string;
  unsubscribe?: Link;
}

// Mail programs drop style sheets, so each element carries its own style.
const STYLE = {
  body: "margin:0;padding:24px 12px;background:#f8f6f2;color:#221d18;font:16px/1.5 system-ui,'Segoe UI',Roboto,sans-serif",
  card: "max-width:520px;margin:0 auto;padding:24px;background:#fff;border:1px solid #e8e3da;border-radius:12px",
  heading: "margin:0 0 12px;font-size:20px;line-height:1.3",
  sender: "margin:16px 0 4px;color:#675f54;font-size:13px;font-weight:600",
  message: "padding:1px 16px;background:#f2efe9;border-radius:12px;overflow-wrap:anywhere",
  action:
    "display:inline-block;padding:11px 20px;background:#f9b233;color:#2b1c02;border-radius:8px;font-weight:600;text-decoration:none",
  footer: "max-width:520px;margin:16px auto 0;color:#675f54;font-size:13px;text-align:center",
};

/** The same email as text and as HTML. Whatever it is given stays text, but for a message's sanitized HTML. */
export function layOut(core: Core, layout: Layout): { text: string; html: string } {
  const t = translatorFor(layout.language);
  const { language, heading, intro, messages, action, footer, unsubscribe } = layout;
  const ids = messages.map(({ id }) => id);
  const documents = filesOf(core, ids);
  const quotes = messages.map((message) => {
    const files = (documents.get(message.id) ?? [])
      .map((file) => `\n${t("Attached: {name}", { name: fileNameOf(file) })}`)
      .join("");
    return {
      text: `${message.senderName}:\n${message.contentText ?? message.content}${files}`,
      html: `<p style="${STYLE.sender}"><bdi>${plainToHtml(message.senderName)}</bdi></p>
<div dir="auto" style="${STYLE.message}">${message.contentHtml ?? paragraph(message.content)}${paragraph(files.trim())}</div>`,
    };
  });
  const spelledOut = (link?: Link): string | undefined => link && `${link.label}:\n${link.url}`;
  const anchor = (link: Link | undefined, style: string): string =>
    link ? `<a href="${plainToHtml(link.url)}" style="${style}">${plainToHtml(link.label)}</a>` : "";

  const parts = [
    heading,
    intro,
    ...quotes.map(({ text }) => text),
    spelledOut(action),
    footer,
    spelledOut(unsubscribe),
  ];
  const html = `<!doctype html>
<html lang="${language}" dir="${directionOf(language)}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"></head>
<body style="${STYLE.body}"><div dir="${directionOf(language)}" style="${STYLE.card}">
<h1 style="${STYLE.heading}">${plainToHtml(heading)}</h1>${paragraph(intro)}
${quotes.map((quote) => quote.html).join("\n")}
<p style="margin:24px 0 0">${anchor(action, STYLE.action)}</p>
</div><p style="${STYLE.footer}">${plainToHtml(footer)} ${anchor(unsubscribe, "color:inherit")}</p></body></html>`;
  return { text: `${parts.filter(Boolean).join("\n\n")}\n`, html };
}

function paragraph(text: string | undefined): string {
  return text ? `<p style="margin:10px 0">${plainToHtml(text)}</p>` : "";
}
