const KiB = 1024;
export const MiB = 1024 * KiB;

/** Files of 50 MiB fit, since base64 makes them 68.4 MiB. */
export const MAX_MAIL_BYTES = 75 * MiB;
export const MAX_PARTS = 500;
export const MAX_NESTING = 20;
/** For all parts together. */
export const MAX_HEADER_BYTES = 512 * KiB;
export const MAX_READ_MS = 20_000;

// Past the limits below a mail is still taken, and the original has the rest.

/** For the new text, and again for the quoted text. */
export const MAX_TEXT_CHARACTERS = 100_000;
export const MAX_HTML_LENGTH = 300 * KiB;
/** How much of the text parts is decoded. HTML can carry its images inside it. */
export const MAX_BODY_BYTES = 6 * MiB;
export const MAX_BODY_LINES = 100_000;
export const MAX_SUBJECT_CHARACTERS = 500;
export const MAX_NAME_CHARACTERS = 200;
/** For each of To, Cc and Reply-To. */
export const MAX_ADDRESSES = 100;
export const MAX_MESSAGE_IDS = 100;
