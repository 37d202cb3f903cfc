import type { ReactNode } from "react";
import { useState } from "react";
import type { ArticleImport } from "../../../protocol/articles";
import { request, reread } from "../api";
import { t } from "../i18n";
import { translateRefusal } from "../i18n/refusals";
import { Checkbox, Dialog, FileButton, Notice, Row, RowList, useAction } from "../ui";

/** A folder is packed here, so that the server has one kind of upload to take. */
async function zipOf(files: File[]): Promise<Blob> {
  const { zipSync } = await import("fflate");
  const wanted = files.filter(({ name }) => /\.(md|markdown|mdx|png|jpe?g|gif|webp)$/i.test(name));
  const entries = await Promise.all(
    wanted.map(async (file) => [file.webkitRelativePath || file.name, new Uint8Array(await file.arrayBuffer())]),
  );
  return new Blob([zipSync(Object.fromEntries(entries), { level: 0 }) as BlobPart]);
}

export function ImportArticles({ applicationId, onClose }: { applicationId: string; onClose: () => void }): ReactNode {
  const [publishes, setPublishes] = useState(false);
  const [result, setResult] = useState<ArticleImport>();
  const upload = useAction(async (files: [File, ...File[]]) => {
    const zip = /\.zip$/i.test(files[0].name) && files.length === 1 ? files[0] : await zipOf(files);
    setResult(
      await request(
        "POST",
        `/applications/${applicationId}/articles/import?status=${publishes ? "published" : "draft"}`,
        zip,
      ),
    );
    await reread("applications", "features");
  });
  const { created, updated, skipped = [] } = result ?? {};
  return (
    <Dialog
      title={t("Import articles")}
      description={t(
        "Each Markdown file becomes an article, and its folder a collection. Importing again updates them.",
      )}
      onClose={onClose}
    >
      <Checkbox
        label={t("Publish them at once")}
        checked={publishes}
        onChange={({ target }) => setPublishes(target.checked)}
      />
      <div className="cluster">
        <FileButton folder accept="" pending={upload.pending} onFiles={upload.run}>
          {t("Choose a folder")}
        </FileButton>
        <FileButton multiple accept=".zip,.md,.markdown" pending={upload.pending} onFiles={upload.run}>
          {t("Choose a zip or files")}
        </FileButton>
      </div>
      {upload.error && <Notice tone="danger">{upload.error}</Notice>}
      {result && <Notice tone="success">{t("New: {created}. Updated: {updated}.", { created, updated })}</Notice>}
      {skipped.length > 0 && (
        <RowList label={t("Left out")}>
          {skipped.map(({ file, reason }) => (
            <Row key={file} title={file} description={translateRefusal(reason)} />
          ))}
        </RowList>
      )}
    </Dialog>
  );
}
