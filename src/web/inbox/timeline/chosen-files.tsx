import { useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { isPreviewable, splitFileName } from "../../../protocol/files";
import { MAX_FILES_PER_MESSAGE } from "../../../protocol/limits";
import { api } from "../api";
import { t } from "../i18n";
import { observable, useObservable } from "../state";
import { formatBytes, IconButton, toastError } from "../ui";
import { FileCard } from "./message-files";

interface Chosen {
  key: number;
  file: File;
}

/** By draft, so that they are still there after a look at another conversation. */
const chosen = observable<Record<string, Chosen[] | undefined>>({});
let lastKey = 0;

interface ChosenFiles {
  files: File[];
  add: (files: File[]) => void;
  clear: () => void;
  list: ReactNode;
}

/** The files that will go with the next message. */
export function useChosenFiles(draftKey: string): ChosenFiles {
  const mine = useObservable(chosen)[draftKey] ?? [];
  const set = (next: Chosen[] | undefined): void => chosen.set({ ...chosen.get(), [draftKey]: next });

  const maxBytes = useMaxFileBytes();

  function add(files: File[]): void {
    const fitting = files.filter(({ name, size }) => {
      if (size > maxBytes)
        toastError(
          t("{name} is too large. A file may be up to {maxBytes}.", { name, maxBytes: formatBytes(maxBytes) }),
        );
      return size <= maxBytes;
    });
    const all = [...mine, ...fitting.map((file) => ({ key: ++lastKey, file }))];
    if (all.length > MAX_FILES_PER_MESSAGE)
      toastError(t("A message can carry {maxFilesPerMessage} files.", { maxFilesPerMessage: MAX_FILES_PER_MESSAGE }));
    set(all.slice(0, MAX_FILES_PER_MESSAGE));
  }

  const list = mine.length > 0 && (
    <div className="attachments">
      {mine.map((one) => (
        <ChosenFile key={one.key} file={one.file} onRemove={() => set(mine.filter((other) => other !== one))} />
      ))}
    </div>
  );
  return { files: mine.map(({ file }) => file), add, clear: () => set(undefined), list };
}

/** Until the limit is known, it is left to the server to refuse. */
function useMaxFileBytes(): number {
  const { data } = useQuery({
    queryKey: ["upload-limits"],
    queryFn: () => api.get("/upload-limits"),
    staleTime: 60_000,
  });
  return data?.maxFileBytes ?? Infinity;
}

function ChosenFile({ file, onRemove }: { file: File; onRemove: () => void }): ReactNode {
  const [image, setImage] = useState<string>();
  useEffect(() => {
    if (!isPreviewable(splitFileName(file.name))) return;
    const url = URL.createObjectURL(file);
    setImage(url);
    return () => URL.revokeObjectURL(url);
  }, [file]);
  return (
    <FileCard name={file.name} detail={formatBytes(file.size)} image={image}>
      <IconButton size="sm" icon={X} label={t("Remove {name}", { name: file.name })} onClick={onRemove} />
    </FileCard>
  );
}
