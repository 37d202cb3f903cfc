const setOf = (names: string): ReadonlySet<string> => new Set(names.split(" "));

/** Blocks that hold a line of text. */
export const LINE_TAGS = setOf("p h1 h2 h3 h4 h5 h6 li pre");

export const LIST_TAGS = setOf("ul ol");

/** Blocks of which only the line's end is kept. */
export const LAYOUT_TAGS = setOf(
  "address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form " +
    "header hr legend main nav section summary table td th tr",
);

/** Elements whose content is not text for the reader. */
export const HIDDEN_TAGS = setOf(
  "audio canvas iframe noembed noframes noscript object script select style svg template textarea title video xml",
);

/** The rest of what HTML commonly holds. */
export const OTHER_TAGS = setOf(
  "a abbr b big body br button cite code del em embed font head html i img input ins kbd label mark meta q s samp " +
    "small span strike strong sub sup tbody tfoot thead tt u var wbr",
);
