export const text = (value, format = 0) => ({ type: "text", version: 1, text: value, format });
export const paragraph = (...children) => ({ type: "paragraph", version: 1, children });

/** The fields of a rich text message. */
export const rich = (...children) => ({
  content: JSON.stringify({ root: { type: "root", version: 1, children } }),
  contentFormat: "lexical",
});
