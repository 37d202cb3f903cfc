import { eq } from "drizzle-orm";
import { createArticle, editArticle } from "../../core/articles/edit";
import { listArticles } from "../../core/articles/find";
import { validate } from "../../core/validate";
import { newArticle } from "../../protocol/articles";
import { addressesIn } from "../../rich-text/article-markdown";
import { articles } from "../../store/schema/answers";
import { importPicture } from "./files";
import { type ImportRun, shortened } from "./run";
import type { ForeignArticle } from "./shapes";
import * as shapes from "./shapes";

/** Articles belong to an application here, so they go to the first site that has a widget. */
export async function importHelpCenter(run: ImportRun): Promise<void> {
  const [site] = [...run.inboxes.values()].sort((a, b) => Number(!a.website_url) - Number(!b.website_url));
  const applicationId = run.idOf("sites", site?.id) ?? "";
  for (const { slug } of await run.api.list("/portals", shapes.portal)) {
    for await (const page of run.api.pages(`/portals/${encodeURIComponent(slug)}/articles`, shapes.article)) {
      for (const foreign of page)
        await run.attempt("articles", foreign.title ?? foreign.id, () =>
          run.isNew("articles", foreign.id) ? importArticle(run, applicationId, foreign) : retryPictures(run, foreign),
        );
    }
  }
}

async function importArticle(run: ImportRun, applicationId: string, foreign: ForeignArticle): Promise<void> {
  const { core, admin } = run;
  const input = validate(newArticle, {
    title: shortened(foreign.title, 200),
    markdown: foreign.content ?? "",
    collection: shortened(foreign.category?.name, 100),
    locale: foreign.locale ?? foreign.category?.locale,
    status: foreign.status === "published" ? "published" : "draft",
  });
  const { addresses, isWhole } = await importPictures(run, foreign);
  const source = `chatwoot:${foreign.id}`;
  const id =
    listArticles(core, admin, applicationId).find((each) => each.source === source)?.id ??
    (await createArticle(core, admin, applicationId, input, { id: crypto.randomUUID(), source, addresses }));
  await core.writer.commit((tx) => {
    run.remember(tx, "articles", foreign.id, id);
    if (!isWhole) run.remember(tx, "finished", lacksPictures(foreign), revisionOf(run, id));
  });
}

/** Only while nobody has edited the article here, since its text is written again. */
async function retryPictures(run: ImportRun, foreign: ForeignArticle): Promise<void> {
  const { core, admin } = run;
  const id = run.idOf("articles", foreign.id) ?? "";
  const revision = run.idOf("finished", lacksPictures(foreign));
  if (!revision || revision !== revisionOf(run, id)) return;
  const { addresses, isWhole } = await importPictures(run, foreign);
  if (revision !== revisionOf(run, id)) return;
  await editArticle(core, admin, id, { markdown: foreign.content ?? "" }, addresses);
  await core.writer.commit((tx) =>
    run.remember(tx, "finished", lacksPictures(foreign), isWhole ? "" : revisionOf(run, id)),
  );
}

async function importPictures(
  run: ImportRun,
  foreign: ForeignArticle,
): Promise<{ addresses: Record<string, string>; isWhole: boolean }> {
  const { pictures } = addressesIn(foreign.content ?? "");
  const stored = new Map<string, string>();
  for (const address of pictures) {
    const here = await importPicture(run, foreign, address);
    if (here) stored.set(address, here);
  }
  return { addresses: Object.fromEntries(stored), isWhole: stored.size === pictures.size };
}

function lacksPictures({ id }: ForeignArticle): string {
  return `lacks pictures ${id}`;
}

/** Empty, if the article has been deleted here. */
function revisionOf({ core }: ImportRun, id: string): string {
  return String(
    core.db.select({ revision: articles.revision }).from(articles).where(eq(articles.id, id)).get()?.revision ?? "",
  );
}
