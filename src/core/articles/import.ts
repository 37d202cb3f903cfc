import { posix } from "node:path";
import type { ArticleImport, ArticleStatus, NewArticle } from "../../protocol/articles";
import { MAX_PICTURE_BYTES } from "../../protocol/articles";
import { addressesIn, canLinkTo, canShowPicture } from "../../rich-text/article-markdown";
import type { Staff } from "../actor";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { addArticlePicture, createArticle, editArticle } from "./edit";
import { listArticles } from "./find";
import { MARKDOWN, readMarkdownFile } from "./markdown-file";

/** By path, with slashes. Each is read only when it is needed. */
export type Folder = Map<string, () => Promise<Uint8Array>>;

const HIDDEN = /(^|\/)(\.|__MACOSX\/|node_modules\/)/;
const ADDRESSES_NAMED = 10;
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
  const isWrapped = paths.every((each) => each.startsWith(top));
  const sourceOf = (path: string): string => (isWrapped ? path.slice(top.length) : path);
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

  /** Names what an article came without, in one line however much that is. */
  function reportLost(path: string, lost: string[], cause: Refusal): void {
    const named = lost.slice(0, ADDRESSES_NAMED).map((address) => decoded(address).slice(0, 100).toWellFormed());
    if (lost.length > 0) skip(`${path} (${named.join(", ")}${lost.length > named.length ? ", …" : ""})`)(cause);
  }

  async function importOne(path: string, input: NewArticle): Promise<void> {
    const [source, id] = [sourceOf(path), ids.get(path) ?? ""];
    const used = addressesIn(input.markdown ?? "");
    const replaced = new Map<string, string>();
    for (const address of used.pictures.union(used.links)) {
      const found = await addressOf(posix.join(posix.dirname(path), decoded(address.replace(/[#?].*/, ""))));
      if (found) replaced.set(address, found);
    }
    const addresses = Object.fromEntries(replaced);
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
    reportLost(
      path,
      [...used.pictures].filter((address) => !canShowPicture(replaced.get(address) ?? address)),
      new Refusal("not_found", "The article came without these images, which are missing or cannot be shown."),
    );
    reportLost(
      path,
      [...used.links].filter((address) => !canLinkTo(replaced.get(address) ?? address)),
      new Refusal("not_found", "The article came with these links as plain text."),
    );
  }

  // All are read first, so that no link is made to a file that is left out.
  const inputs = new Map<string, NewArticle>();
  for (const path of paths) {
    try {
      inputs.set(path, readMarkdownFile(sourceOf(path), (await folder.get(path)?.()) ?? new Uint8Array()));
    } catch (error) {
      skip(path)(error);
      if (!known.has(sourceOf(path))) ids.delete(path);
    }
  }
  for (const [path, input] of inputs) await importOne(path, input).catch(skip(path));
  return result;
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address).normalize();
  } catch {
    return address;
  }
}
