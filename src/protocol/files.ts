// No imports: the widget bundles this file.

const MIB = 1024 * 1024;

/** One file, unless `--max-upload-mib` says otherwise. */
export const DEFAULT_MAX_UPLOAD_BYTES = 25 * MIB;
/** All of one visitor's files together, unless `--visitor-quota-mib` says otherwise. */
export const DEFAULT_VISITOR_QUOTA_BYTES = 100 * MIB;

const MAX_NAME_LENGTH = 255;
/** The image formats that every browser draws, and in which no script can run. */
const IMAGE_TYPES = new Map([
  ["png", "image/png"],
  ["jpg", "image/jpeg"],
  ["jpeg", "image/jpeg"],
  ["gif", "image/gif"],
  ["webp", "image/webp"],
  ["avif", "image/avif"],
]);

export interface FileName {
  /** Without the extension. */
  name: string;
  /** Without its dot; may be empty. */
  extension: string;
}

/** Any file's name, as a message's `documents` will accept it. */
export function splitFileName(fileName: string): FileName {
  const whole = fileName.trim();
  const [, name = whole, extension = ""] = /^(.*\S.*)\.([\p{L}\p{N}_+~-]{1,32})$/su.exec(whole) ?? [];
  return { name: [...name].slice(0, MAX_NAME_LENGTH).join("").trim() || "file", extension };
}

/** Some clients put the extension in the name as well. It is not doubled. */
export function fileNameOf({ name, extension }: FileName): string {
  const suffix = `.${extension}`;
  return extension === "" || name.toLowerCase().endsWith(suffix.toLowerCase()) ? name : name + suffix;
}

/** A message needs content, so one that only carries files says their names. Screens need not repeat it. */
export function captionFor(files: readonly FileName[]): string {
  return files.map(fileNameOf).join(", ");
}

export function imageTypeOf({ extension }: Pick<FileName, "extension">): string | undefined {
  return IMAGE_TYPES.get(extension.toLowerCase());
}

/** Whether it is served as an image. Anything else is served as a download. */
export function isPreviewable(file: Pick<FileName, "extension">): boolean {
  return imageTypeOf(file) !== undefined;
}
