import { closeSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MAX_NAME_CHARACTERS, MAX_PARTS } from "./limits";
import type { MailFile } from "./mail";
import { declaredName } from "./mime/contents";
import { decodeBody } from "./mime/decode";
import { header, type Part } from "./mime/parts";
import { oneLine } from "./text/characters";

/** Those that a browser shows and that cannot hold a script. */
const IMAGE_TYPE = /^image\/(?:png|p?jpe?g|gif|webp|avif|bmp)$/;
const IMAGE_NAME = /\.(?:png|jpe?g|gif|webp|avif|bmp)$/i;
const DEFAULT_NAMES: Record<string, string> = {
  "message/rfc822": "message.eml",
  "message/global": "message.eml",
  "message/delivery-status": "delivery-status.txt",
  "text/rfc822-headers": "headers.txt",
  "text/calendar": "invitation.ics",
  "text/plain": "text.txt",
  "text/html": "page.html",
  "application/pdf": "file.pdf",
};

/** The files of one mail. On disk they are only numbered, so a sender has no say in a path. */
export class MailFiles {
  readonly list: MailFile[] = [];

  constructor(private readonly folder: string) {}

  async add(part: Part): Promise<void> {
    const contentId = oneLine(header(part, "content-id") ?? "", 998).replace(/^<|>$/g, "") || null;
    this.write(decodeBody(part), { name: await declaredName(part), type: part.type, contentId });
  }

  /** The index of the file that an `<img>` shows. An image that the address itself holds becomes a file. */
  findImage(source: string): number | undefined {
    const embedded = /^data:(image\/\w{1,9});base64,/i.exec(source);
    const type = embedded?.[1]?.toLowerCase();
    if (embedded && type && IMAGE_TYPE.test(type) && this.list.length < MAX_PARTS) {
      const bytes = Buffer.from(source.slice(embedded[0].length), "base64");
      return this.write([bytes], { name: "", type, contentId: null });
    }
    if (!/^cid:/i.test(source)) return undefined;
    const id = source.slice(4, 1000).replace(/%[0-7][\da-f]/gi, decodeURIComponent);
    const index = this.list.findIndex(({ contentId }) => contentId === id);
    const file = this.list[index];
    return file && (IMAGE_TYPE.test(file.type) || IMAGE_NAME.test(file.name)) ? index : undefined;
  }

  private write(chunks: Iterable<Buffer>, about: Pick<MailFile, "name" | "type" | "contentId">): number {
    const path = join(this.folder, String(this.list.length));
    const descriptor = openSync(path, "wx", 0o600);
    let size = 0;
    try {
      for (const chunk of chunks) {
        writeFileSync(descriptor, chunk);
        size += chunk.length;
      }
    } finally {
      closeSync(descriptor);
    }
    return this.list.push({ ...about, name: fileName(about), path, size, place: "attached" }) - 1;
  }
}

function fileName({ name, type }: Pick<MailFile, "name" | "type">): string {
  // A mark that turns the direction of writing can make "exe.pdf" of "fdp.exe".
  const base = oneLine(name.split(/[/\\]/).at(-1) ?? "", 8192).replace(/\p{Bidi_Control}/gu, "");
  if (/^[. ]*$/.test(base)) return DEFAULT_NAMES[type] ?? (IMAGE_TYPE.test(type) ? type.replace("/", ".") : "file");
  const extension = /\.\w{1,10}$/.exec(base)?.[0] ?? "";
  return oneLine(base.slice(0, base.length - extension.length), MAX_NAME_CHARACTERS - extension.length) + extension;
}
