import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { ImportResult } from "../../../protocol/contacts";
import { request, reread, withQuery } from "../api";
import { t, tx } from "../i18n";
import { Dialog, FileButton, Form, Notice, Table, toast, useAction } from "../ui";

const FIELDS: Record<string, string> = {
  id: t("Porch id"),
  name: t("Name"),
  firstName: t("First name"),
  lastName: t("Last name"),
  email: t("Email"),
  phone: t("Phone"),
  notes: t("Notes"),
  attribute: t("Attribute"),
  ignored: t("Left out"),
};
const SKIPPED_SHOWN = 50;

const send = (file: File, dryRun: boolean): Promise<ImportResult> =>
  request("POST", withQuery("/contacts/import", { dryRun }), file);

export function ImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [preview, setPreview] = useState<{ file: File; result: ImportResult }>();
  const reading = useAction(async (file: File) => {
    setPreview(undefined);
    setPreview({ file, result: await send(file, true) });
  });
  const { run: submit, ...importing } = useAction(async () => {
    if (!preview) return;
    const { created, updated } = await send(preview.file, false);
    await reread("contacts");
    toast(t("Imported. New: {created}. Updated: {updated}.", { created, updated }));
    onClose();
  });
  const choose = (
    <FileButton
      accept=".csv,.tsv,.txt,text/csv"
      icon={FileUp}
      pending={reading.pending}
      onFiles={([file]) => reading.run(file)}
    >
      {preview ? t("Choose another file") : t("Choose a file")}
    </FileButton>
  );
  return (
    <Dialog
      title={t("Import contacts")}
      size="lg"
      description={t(
        "A CSV file with a column for name, email or phone. Other columns become attributes. You see a preview first.",
      )}
      onClose={onClose}
    >
      {reading.error && <Notice tone="danger">{reading.error}</Notice>}
      {preview ? (
        <Form form={{ submit, ...importing }} submitLabel={t("Import")} actions={choose}>
          <Preview {...preview.result} />
        </Form>
      ) : (
        <div className="cluster">{choose}</div>
      )}
    </Dialog>
  );
}

function Preview({ created, updated, skipped, columns, sample }: ImportResult): ReactNode {
  const skippedCount = skipped.length;
  const headerOf = ({ header, field }: ImportResult["columns"][number]): string =>
    header.toLowerCase() === FIELDS[field]?.toLowerCase() ? header : `${header} (${FIELDS[field]})`;
  return (
    <>
      <Notice tone={skippedCount > 0 ? "accent" : "success"}>
        {tx("New: {created}. Updated: {updated}. Skipped: {skippedCount}.", { created, updated, skippedCount })}
      </Notice>
      <Table
        label={t("The first rows")}
        rows={[...sample.entries()]}
        rowKey={([index]) => String(index)}
        columns={columns.map((column, at) => ({
          header: headerOf(column),
          cell: ([, cells]) => <bdi>{cells[at]}</bdi>,
        }))}
      />
      {skippedCount > 0 && (
        <Table
          label={t("Skipped rows")}
          rows={skipped.slice(0, SKIPPED_SHOWN)}
          rowKey={({ line }) => String(line)}
          columns={[
            { header: t("Line"), cell: ({ line }) => line },
            { header: t("Why it is skipped"), cell: ({ reason }) => reason },
          ]}
        />
      )}
    </>
  );
}
