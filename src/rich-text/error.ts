/** Content that cannot be converted. The message names the cause and is fit to show to the sender. */
export class RichTextError extends Error {
  override readonly name = "RichTextError";
}
