import type { Inline } from "../blocks";

interface Run {
  text: string;
  bold: boolean;
}

const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** Next to these, every parser lets `**` open or close. */
const SAFE_NEIGHBOUR = /^[ .,:;!?'"()/-]?$/;

/** Characters are escaped only where they could be taken for markup, so addresses and `a < b > c` stay as they are. */
const MARKUP = new RegExp(
  [
    "`",
    /\\(?![\p{L}\p{N}])/u.source,
    /(?<! )\*|\*(?! )/.source,
    /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u.source,
    /(?<! )~|~(?![\p{L}\p{N}$])/u.source,
    /<(?! )/.source,
    /&(?=#?\w+;)/.source,
    /\](?=[(:]|$)/.source,
  ].join("|"),
  "gu",
);

/** The inlines as lines of Markdown, trimmed but for an indent of no-break spaces, with an empty string for each blank line. */
export function writeLines(inlines: Inline[]): string[] {
  const lines: Run[][] = [[]];
  for (const inline of inlines) {
    if (inline.type === "linebreak") lines.push([]);
    else if (inline.type === "text") {
      const text = inline.text.replace(/[\t\v\f\u2028\u2029]/g, " ").replace(/[\p{Cc}\ufeff]/gu, "");
      lines.at(-1)?.push({ text, bold: inline.format !== 0 });
    }
  }
  return lines.map(writeLine);
}

function writeLine(line: Run[]): string {
  const runs = merge(merge(line).flatMap(fitBold));
  const written = runs.map(({ text, bold }, index) => {
    const started = index === 0 ? text.trimStart() : text;
    const escaped = (index === runs.length - 1 ? started.trimEnd() : started).replace(MARKUP, "\\$&");
    return bold ? `**${escaped}**` : escaped;
  });
  const text = written
    .join("")
    .replace(/^[#>+=|:-]|^\[(?=[ x]\])/i, "\\$&")
    .replace(/^(\d+)([.)](?:\s|$))/, "$1\\$2");
  return text && (/^\u00a0*/.exec(runs[0]?.text ?? "")?.[0] ?? "") + text;
}

/** `**` does not work beside a space, nor between punctuation and a letter: such edges are left out of the bold. */
function fitBold(run: Run, index: number, runs: Run[]): Run[] {
  if (!run.bold) return [run];
  const characters = [...run.text];
  const isEdge = (neighbour = ""): ((character: string) => boolean) =>
    SAFE_NEIGHBOUR.test(neighbour)
      ? (character) => /\S/.test(character)
      : (character) => WORD_CHARACTER.test(character);
  const start = characters.findIndex(isEdge(runs[index - 1]?.text.at(-1)));
  const end = characters.findLastIndex(isEdge(runs[index + 1]?.text[0])) + 1;
  if (start < 0 || end <= start) return [{ text: run.text, bold: false }];
  return [
    { text: characters.slice(0, start).join(""), bold: false },
    { text: characters.slice(start, end).join(""), bold: true },
    { text: characters.slice(end).join(""), bold: false },
  ];
}

function merge(runs: Run[]): Run[] {
  const merged: Run[] = [];
  for (const { text, bold } of runs) {
    const last = merged.at(-1);
    if (last?.bold === bold) last.text += text;
    else if (text !== "") merged.push({ text, bold });
  }
  return merged;
}
