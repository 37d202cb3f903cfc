// The parser forgets some of what a text says, and misreads a little. These marks carry it through. They are
// noncharacters, which Unicode keeps for such use and which the parser takes for letters.

const LETTER = "\ufdd0";
const NUMBER = "\ufdd1";
const STAR = "\ufdd2";
const UNDERSCORE = "\ufdd3";

const MARKS = /[\ufdd0-\ufdd3]/g;
const NUMBER_MARK = / ?\ufdd1(\d+)\ufdd1/g;
const NUMBERED_LINE = /^[ \t>]*(\d{1,9})[.)][ \t]+(?!```|~~~)[^\n]*[^\s\\]/gm;
const BOLD_SPAN = /(?<![\\*])\*\*([^\s*/](?:[^*\n]*[^\s*/\\])?)\*\*(?!\*)/g;
// As in src/**/*.ts, /_next_/ and __init__.py.
const PART_OF_A_NAME =
  /(?<=\/)(?:_+|\*\*(?=\/)|\*(?!\*))|(?<![\\*_])(?:_+|\*)(?=\/)|(?<=\w\.)__[a-z]+__|(?<!\w)__[a-z]+__(?=\(|\.\w)|\b__(?:init|main|name)__\b/g;

export function annotate(markdown: string): string {
  return (
    markdown
      .replace(MARKS, "")
      .replace(/\r\n?/g, "\n")
      .replace(PART_OF_A_NAME, (name) => name.replaceAll("*", STAR).replaceAll("_", UNDERSCORE))
      // CommonMark does not end bold between punctuation and a letter, as in `**注意：**请`, but every model does.
      .replace(BOLD_SPAN, (span, text: string) => (/[\p{L}\p{N}]/u.test(text) ? `**${padded(text)}**` : span))
      .replace(NUMBERED_LINE, (line, number: string) => `${line} ${NUMBER}${number}${NUMBER}`)
  );
}

/** An underscore at the edge may be italics, which a letter beside it would undo. */
function padded(text: string): string {
  return text.replace(/^(?=[^\p{L}\p{N}_])|(?<=[^\p{L}\p{N}_])$/gu, LETTER);
}

/** The number that was written before the item with this text. */
export function writtenNumber(text: string): number | undefined {
  const [match] = text.matchAll(NUMBER_MARK);
  return match && Number(match[1]);
}

export function withoutAnnotations(text: string): string {
  return text.replace(NUMBER_MARK, "").replaceAll(STAR, "*").replaceAll(UNDERSCORE, "_").replace(MARKS, "");
}
