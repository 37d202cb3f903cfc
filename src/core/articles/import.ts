import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import type { ArticleImport, ArticleStatus } from "../../protocol/articles";
import { MAX_PICTURE_BYTES, newArticle } from "../../protocol/articles";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { validate } from "../validate";
import { addArticlePicture, createArticle, editArticle } from "./edit";
import { listArticles } from "./find";

/** By path, with slashes. Each is read only when it is needed. */
export type Folder = Map<string, () => Promise<Uint8Array>>;

const MARKDOWN = /\.(md|markdown|mdx)$/i;
const HIDDEN = /(^|\/)(\.|__MACOSX\/|node_modules\/)/;
const MAX_FILES = 20_000;
const MAX_UNPACKED_BYTES = 200 * 1024 * 1024;

export async function openZip(zip: Uint8Array): Promise<Folder> {
  const { unzipSync } = await import("fflate");
  const sizes = new Map<string, number>();
  try {
    unzipSync(zip, { filter: ({ name, originalSize }) => sizes.set(name, originalSize) && false });
  } catch {
    throw new Refusal("bad_request", "This is not a zip file.");
  }
  if (sizes.size > MAX_FILES || sizes.values().reduce((sum, size) => sum + size, 0) > MAX_UNPACKED_BYTES) {
    throw new Refusal("payload_too_large", `A zip file can hold at most ${MAX_FILES} files and 200 MiB.`);
  }
  const read = async (wanted: string): Promise<Uint8Array> => {
    if ((sizes.get(wanted) ?? 0) > MAX_PICTURE_BYTES)
      throw new Refusal("payload_too_large", "It is larger than 5 MiB.");
    try {
      return unzipSync(zip, { filter: ({ name }) => name === wanted })[wanted] ?? new Uint8Array();
    } catch {
      throw new Refusal("bad_request", "It is damaged or encrypted.");
    }
  };
  return new Map(sizes.keys().map((name) => [name.replaceAll("\\", "/").normalize(), () => read(name)]));
}

/** A file that was imported before is updated. One that cannot be read is named, and the rest go on. */
export async function importArticles(
  core: Core,
  staff: Staff,
  applicationId: string,
  folder: Folder,
  status: ArticleStatus,
): Promise<ArticleImport> {
  const known = new Map(listArticles(core, staff, applicationId).map(({ source, id }) => [source, id]));
  const paths = [...folder.keys()].filter((path) => MARKDOWN.test(path) && !HIDDEN.test(path)).sort();
  if (paths.length === 0) throw new Refusal("bad_request", "There is no Markdown file in it.");
  // A zip of a folder has that folder's name before every path.
  const top = `${paths[0]?.split("/")[0]}/`;
  const sourceOf = (path: string): string =>
    paths.every((each) => each.startsWith(top)) ? path.slice(top.length) : path;
  const ids = new Map(paths.map((path) => [path, known.get(sourceOf(path)) ?? crypto.randomUUID()]));
  const pictures = new Map<string, string>();
  const result: ArticleImport = { created: 0, updated: 0, skipped: [] };
  const skip = (file: string) => (error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    result.skipped.push({ file, reason: error.message });
    return "";
  };

  async function addressOf(path: string): Promise<string | undefined> {
    if (ids.has(path)) return `./help/${applicationId}/${ids.get(path)}`;
    const read = /\.(png|jpe?g|gif|webp)$/i.test(path) && folder.get(path);
    if (read && !pictures.has(path))
      pictures.set(
        path,
        await read()
          .then((bytes) => addArticlePicture(core, bytes))
          .catch(skip(path)),
      );
    return pictures.get(path);
  }

  async function importOne(path: string, id: string): Promise<void> {
    const source = sourceOf(path);
    const input = validate(newArticle, readMarkdownFile(source, (await folder.get(path)?.()) ?? new Uint8Array()));
    const addresses: Record<string, string> = {};
    for (const [address] of Bun.markdown.html(input.markdown ?? "").matchAll(/(?<= (?:src|href)=")[^":]+(?=")/g)) {
      const found = await addressOf(posix.join(posix.dirname(path), decoded(address.replace(/[#?].*/, ""))));
      if (found) addresses[address] = found;
    }
    if (known.has(source)) await editArticle(core, staff, id, input, addresses);
    else
      await createArticle(
        core,
        staff,
        applicationId,
        { ...input, status: input.status ?? status },
        { id, source, addresses },
      );
    result[known.has(source) ? "updated" : "created"]++;
  }

  for (const [path, id] of ids) await importOne(path, id).catch(skip(path));
  return result;
}

/** The title is the front matter's, the first heading, or the file's name. The collection is its folder. */
function readMarkdownFile(path: string, bytes: Uint8Array): object {
  const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16" : isUtf8(bytes) ? "utf-8" : "windows-1252";
  const whole = new TextDecoder(encoding as "utf-8").decode(bytes).replaceAll("\r\n", "\n");
  const [head = "", yaml = ""] = /^---\n(.*?)\n---[ \t]*(?:\n|$)/s.exec(whole) ?? [];
  const meta = frontMatter(yaml);
  const [headingLine = "", heading] = /^\s*# +(.+)\n?/.exec(whole.slice(head.length)) ?? [];
  const title = String(
    meta.title ??
      heading?.replace(/[*`]|\s#+$/g, "") ??
      posix.basename(path).replace(MARKDOWN, "").replace(/[-_]+/g, " "),
  );
  const repeatsTitle = meta.title === undefined || heading?.trim() === title;
  return {
    title,
    markdown: whole.slice(head.length + (repeatsTitle ? headingLine.length : 0)),
    collection: meta.collection ?? meta.category ?? path.split("/").at(-2),
    locale: meta.locale ?? meta.lang,
    status: meta.draft === true ? "draft" : meta.status,
  };
}

function frontMatter(yaml: string): Record<string, unknown> {
  try {
    return { ...(Bun.YAML.parse(yaml) as object) };
  } catch {
    throw new Refusal("bad_request", "Its front matter is not valid YAML.");
  }
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address).normalize();
  } catch {
    return address;
  }
}
