import { Paperclip } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { t } from "../i18n";
import { IconButton } from "../ui";

export function AttachButton({ onFiles }: { onFiles: (files: File[]) => void }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton icon={Paperclip} label={t("Attach files")} size="sm" onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          if (target.files?.length) onFiles([...target.files]);
          // Lets the same file be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
