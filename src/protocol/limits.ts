// No imports: the widget bundles this file.

/** In code points, after trimming. Rich text counts its visible text. */
export const MAX_LENGTH_OVER_REST = 5000;
export const MAX_LENGTH_ON_SOCKET = 10_000;
export const MAX_SUBJECT_LENGTH = 500;
export const MAX_PAGE_SIZE = 100;
export const MAX_FILES_PER_MESSAGE = 10;
export const EDIT_WINDOW_MS = 15 * 60_000;

/** A Lexical state's JSON. */
export const MAX_RICH_TEXT_BYTES = { visitor: 64 * 1024, staff: 512 * 1024 } as const;
/** A JSON request body or a socket frame: room for the largest rich text once its quotes are escaped. */
export const MAX_JSON_BYTES = { visitor: 256 * 1024, staff: 1536 * 1024 } as const;

/** The conversations that one bulk action can name. */
export const MAX_BULK = 500;
