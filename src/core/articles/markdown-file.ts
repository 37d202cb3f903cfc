import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import type { NewArticle } from "../../protocol/articles";
import { newArticle } from "../../protocol/articles";
import { Refusal } from "../refusal";
import { validate } from "../validate";

export const MARKDOWN = /\.(md|markdown|mdx)$/i;

type FrontMatter = Record<string, unknown>;

const YAML_BLOCK = /^\s*---[ \t]*\n(|.*?\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/s;
const TOML_BLOCK = /^\s*\+\+\+[ \t]*\n(|.*?\n)\+\+\+[ \t]*(?:\n|$)/s;
const NO = /^(false|no|n|off|0)$/i;

/** The title is the front matter's, the first heading, or the file's name. The collection is its folder. */
export function readMarkdownFile(path: string, bytes: Uint8Array): NewArticle {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16" : isUtf8(bytes) ? "utf-8" : "windows-1252";
  const { meta, body } = splitFrontMatter(new TextDecoder(encoding as "utf-8").decode(bytes).replace(/\r\n?/g, "\n"));
  const [headingLine = "", heading] = /^\s*# +(.+)\n?/.exec(body) ?? [];
  const title = String(
    meta.title ??
      heading?.replace(/[*`]|\s#+$/g, "") ??
      posix.basename(path).replace(MARKDOWN, "").replace(/[-_]+/g, " "),
  );
  const repeatsTitle = meta.title === undefined || heading?.trim() === title;
  const markdown = body.slice(repeatsTitle ? headingLine.length : 0);
  if (!markdown.trim()) throw new Refusal("bad_request", "It has no text.");
  return validate(newArticle, {
    title,
    markdown,
    collection: meta.collection ?? meta.category ?? path.split("/").at(-2),
    locale: meta.locale ?? meta.lang,
    status: isDraft(path, meta) ? "draft" : meta.status?.toString().toLowerCase(),
  });
}

/** Publishing by mistake is the worse error, so any `draft` but a clear no counts. `_drafts` is Jekyll's folder. */
function isDraft(path: string, { draft, published }: FrontMatter): boolean {
  return !NO.test(String(draft ?? false)) || NO.test(String(published)) || /(^|\/)_drafts\//.test(path);
}

function splitFrontMatter(text: string): { meta: FrontMatter; body: string } {
  const toml = TOML_BLOCK.exec(text);
  const [block = "", fields = ""] = toml ?? YAML_BLOCK.exec(text) ?? [];
  try {
    const entries = Object.entries((toml ? Bun.TOML : Bun.YAML).parse(fields) ?? {});
    const meta = Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
    return { meta, body: text.slice(block.length) };
  } catch {
    throw new Refusal(
      "bad_request",
      toml ? "Its front matter is not valid TOML." : "Its front matter is not valid YAML.",
    );
  }
}
