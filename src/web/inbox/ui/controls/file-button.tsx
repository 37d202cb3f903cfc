import type { ReactNode } from "react";
import { useRef } from "react";
import type { ButtonProps } from "./button";
import { Button } from "./button";

interface FileButtonProps extends Omit<ButtonProps, "onClick"> {
  accept: string;
  multiple?: boolean;
  /** Gives all the files of a folder. */
  folder?: boolean;
  onFiles: (files: [File, ...File[]]) => void;
}

export function FileButton({ accept, multiple, folder, onFiles, ...button }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        {...{ accept, multiple, webkitdirectory: folder ? "" : undefined }}
        onChange={({ target }) => {
          const [first, ...more] = target.files ?? [];
          if (first) onFiles([first, ...more]);
          // Lets the same file be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
