import type { Mail } from "./mail";
import type { Contents } from "./mime/contents";
import { decodeBody } from "./mime/decode";
import { headerWord, type Part } from "./mime/parts";

type Identity = Pick<Mail, "messageId" | "from" | "replyTo" | "subject" | "files">;

/**
 * Fingerprints are stored, so this hashes what was sent and not what Porch makes of the text, which may improve.
 * Reply-To counts as part of the sender: two people can send the same words through one web form.
 */
export function fingerprint({ messageId, from, replyTo, subject, files }: Identity, contents: Contents): string {
  const senders = [from, ...replyTo].map(({ address }) => address);
  const texts = [...new Set([...contents.plain, ...contents.rich])].map((part) => hashBody(part, true));
  const attached = contents.files.map((part, index) => [
    files[index]?.name,
    hashBody(part, headerWord(part, "content-transfer-encoding") !== "base64"),
  ]);
  return Bun.SHA256.hash(JSON.stringify([messageId, senders, subject, texts, attached]), "hex");
}

/** A pipe ends lines with LF and IMAP with CRLF, and either may add a line at the end. */
function hashBody(part: Part, isLines: boolean): string {
  const hash = new Bun.SHA256();
  let heldBreaks = 0;
  for (const chunk of decodeBody(part)) {
    if (!isLines) {
      hash.update(chunk);
      continue;
    }
    const kept = withoutReturns(chunk);
    const end = kept.findLastIndex((code) => code !== 0x0a) + 1;
    if (end > 0) {
      for (; heldBreaks > 0; heldBreaks -= Math.min(heldBreaks, 4096)) {
        hash.update("\n".repeat(Math.min(heldBreaks, 4096)));
      }
      hash.update(kept.subarray(0, end));
    }
    heldBreaks += kept.length - end;
  }
  return hash.digest("hex");
}

function withoutReturns(bytes: Buffer): Buffer {
  const kept = Buffer.allocUnsafe(bytes.length);
  let size = 0;
  for (let at = 0; at < bytes.length; at++) if (bytes[at] !== 0x0d) kept[size++] = bytes[at] as number;
  return kept.subarray(0, size);
}
