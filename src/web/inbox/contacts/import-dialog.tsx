import { FileUp } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { ImportResult } from "../../../protocol/contacts";
import { request, reread, withQuery } from "../api";
import { Dialog, FileButton, Form, Notice, Table, toast, useAction } from "../ui";

const FIELDS: Record<string, string> = {
  id: "Porch id",
  name: "Name",
  firstName: "First name",
  lastName: "Last name",
  email: "Email",
  phone: "Phone",
  notes: "Notes",
  attribute: "Attribute",
  ignored: "Left out",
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
    toast(`Imported. New: ${created}. Updated: ${updated}.`);
    onClose();
  });
  const choose = (
    <FileButton
      accept=".csv,.tsv,.txt,text/csv"
      icon={FileUp}
      pending={reading.pending}
      onFiles={([file]) => reading.run(file)}
    >
      {preview ? "Choose another file" : "Choose a file"}
    </FileButton>
  );
  return (
    <Dialog
      title="Import contacts"
      size="lg"
      description="A CSV file with a column for name, email or phone. Other columns become attributes. You see a preview first."
      onClose={onClose}
    >
      {reading.error && <Notice tone="danger">{reading.error}</Notice>}
      {preview ? (
        <Form form={{ submit, ...importing }} submitLabel="Import" actions={choose}>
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
        New: {created}. Updated: {updated}. Skipped: {skippedCount}.
      </Notice>
      <Table
        label="The first rows"
        rows={[...sample.entries()]}
        rowKey={([index]) => String(index)}
        columns={columns.map((column, at) => ({
          header: headerOf(column),
          cell: ([, cells]) => <bdi>{cells[at]}</bdi>,
        }))}
      />
      {skippedCount > 0 && (
        <Table
          label="Skipped rows"
          rows={skipped.slice(0, SKIPPED_SHOWN)}
          rowKey={({ line }) => String(line)}
          columns={[
            { header: "Line", cell: ({ line }) => line },
            { header: "Why it is skipped", cell: ({ reason }) => reason },
          ]}
        />
      )}
    </>
  );
}
