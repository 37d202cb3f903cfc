export type UnreadableReason =
  "too_large" | "too_many_parts" | "too_deep" | "headers_too_large" | "too_slow" | "no_sender";

/** The fault is the mail's, so it should be set aside. Any other error, such as a full disk, is worth another try. */
export class UnreadableMail extends Error {
  constructor(
    readonly reason: UnreadableReason,
    message: string,
  ) {
    super(message);
  }
}
