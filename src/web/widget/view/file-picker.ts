import { isPreviewable, splitFileName } from "../../../protocol/files";
import { MAX_FILES_PER_MESSAGE } from "../../../protocol/limits";
import type { ViewContext } from "./context";
import { el } from "./dom";
import { formatBytes } from "./format";
import { iconButton } from "./icons";

export interface FilePicker {
  button: HTMLElement;
  /** The chosen files, each with a way to remove it. */
  list: HTMLElement;
  files(): File[];
  add(files: Iterable<File>): void;
  clear(): void;
}

export function filePicker({ store, language }: ViewContext): FilePicker {
  const { say } = language;
  const files = (): File[] => store.state.files;
  const input = el("input", "", { type: "file", multiple: true, hidden: true });
  const list = el("div", "chips", {}, input);
  const button = iconButton("attach", say("attach"), () => input.click());

  function set(chosen: File[]): void {
    store.set({ files: chosen });
    draw();
  }

  function draw(): void {
    const chip = (file: File): HTMLElement => {
      const remove = iconButton("close", say("remove", file.name), () => {
        set(files().filter((other) => other !== file));
        button.focus();
      });
      const isImage = isPreviewable(splitFileName(file.name));
      const src = isImage && URL.createObjectURL(file);
      const thumbnail = src && el("img", "", { src, alt: "", onload: () => URL.revokeObjectURL(src) });
      return el("span", "chip", {}, thumbnail, el("bdi", "", {}, file.name), remove);
    };
    list.replaceChildren(input, ...files().map(chip));
  }

  function add(offered: Iterable<File>): void {
    const maxBytes = store.state.settings?.maxUploadBytes ?? 0;
    const all = [...files(), ...offered];
    const fitting = all.filter(({ size }) => size <= maxBytes);
    set(fitting.slice(0, MAX_FILES_PER_MESSAGE));
    if (fitting.length < all.length) store.set({ notice: ["tooLarge", formatBytes(language, maxBytes)] });
    else store.set({ notice: files().length < all.length ? ["tooMany", MAX_FILES_PER_MESSAGE] : undefined });
  }

  input.onchange = () => {
    add(input.files ?? []);
    input.value = "";
  };
  draw();
  return { button, list, add, files, clear: () => set([]) };
}
