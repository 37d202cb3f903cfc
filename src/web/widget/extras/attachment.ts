import { fileNameOf, imageTypeOf } from "../../../protocol/files";
import type { Message, MessageFile } from "../../../protocol/messages";
import type { ViewContext } from "../view/context";
import { button, el } from "../view/dom";
import { formatBytes } from "../view/format";
import { icon } from "../view/icons";

/** A download button, with a picture where there can be one. Files need the visitor's headers, so they come as blobs. */
export function attachment(context: ViewContext, message: Message, file: MessageFile): HTMLElement {
  const { store, actions, language, signal } = context;
  const name = fileNameOf(file);
  const imageType = imageTypeOf(file);
  let fetched: string | undefined;

  const blobUrl = async (): Promise<string> => {
    if (!fetched) {
      // A blob has the host page's origin, so it never gets a type in which a script could run.
      const blob = new Blob([await actions.download(message, file)], { type: imageType ?? "application/octet-stream" });
      const url = URL.createObjectURL(blob);
      signal.addEventListener("abort", () => URL.revokeObjectURL(url));
      fetched = url;
    }
    return fetched;
  };
  const save = (): Promise<void> =>
    blobUrl().then(
      (href) => el("a", "", { href, download: name }).click(),
      () => store.set({ notice: ["error"] }),
    );

  const detail = file.size === null ? language.say("uploading") : formatBytes(language, file.size);
  const node = button(
    "file",
    save,
    icon("file"),
    el("span", "", {}, el("bdi", "", {}, name), el("small", "", {}, detail)),
  );
  node.ariaLabel = language.say("download", name);
  node.disabled = file.uploadStatus !== "uploaded";

  if (imageType && !node.disabled) {
    const image = el("img", "", { alt: name, onload: () => node.replaceChildren(image) });
    // Fetched only once it is seen. If it cannot be drawn, the plain button stays.
    const observer = new IntersectionObserver(async (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      image.src = await blobUrl().catch(() => "");
    });
    observer.observe(node);
  }
  return node;
}
