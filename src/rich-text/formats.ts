// The bits of a text node's `format`.
export const BOLD = 1;
export const ITALIC = 2;
export const STRIKETHROUGH = 4;
export const UNDERLINE = 8;
export const CODE = 16;

/** The tag of each bit in turn, which is also their order from the innermost to the outermost. */
export const FORMAT_TAGS = ["b", "i", "s", "u", "code"];
