import {
  BOLD_STAR,
  CODE,
  HEADING,
  INLINE_CODE,
  ITALIC_STAR,
  LINK,
  ORDERED_LIST,
  registerMarkdownShortcuts,
  STRIKETHROUGH,
  type TextMatchTransformer,
  type Transformer,
  UNORDERED_LIST,
} from "@lexical/markdown";
import { $onUpdate, COMMAND_PRIORITY_CRITICAL, type LexicalEditor, PASTE_COMMAND } from "lexical";

/** The subset that the assistant writes. */
export const importTransformers: Transformer[] = [
  { ...HEADING, regExp: /^(#{1,3})\s/ },
  UNORDERED_LIST,
  ORDERED_LIST,
  BOLD_STAR,
];

/** Only `1.` starts a list. After another number, as in `24. Dezember`, the text stays as typed. */
const NUMBERED_LIST: Transformer = { ...ORDERED_LIST, regExp: /^(\s*)(1)\.\s/ };

const common = [HEADING, UNORDERED_LIST, NUMBERED_LIST, CODE, INLINE_CODE, BOLD_STAR, STRIKETHROUGH, LINK];

export const exportTransformers: Transformer[] = [...common, ITALIC_STAR];

/** Stricter than Markdown: it takes a letter and the start of a word, so `*5*` and `/_a_` in a URL stay as typed. */
function italic(mark: "*" | "_"): TextMatchTransformer {
  return {
    type: "text-match",
    dependencies: [],
    trigger: mark,
    regExp: new RegExp(`(?<![^\\s(])[${mark}](?=[^${mark}]*\\p{L})(?!\\s)([^${mark}]+)(?<!\\s)[${mark}]$`, "u"),
    replace(node, [, text = ""]) {
      const format = node.getFormat();
      node.setTextContent(text).setFormat(format).toggleFormat("italic").selectEnd().setFormat(format);
    },
  };
}

/** Markdown shortcuts for what is typed. What is pasted is left as it is. */
export function registerShortcuts(editor: LexicalEditor): () => void {
  const start = (): (() => void) => registerMarkdownShortcuts(editor, [...common, italic("*"), italic("_")]);
  let stop = start();
  const stopWatchingPaste = editor.registerCommand(
    PASTE_COMMAND,
    () => {
      stop();
      $onUpdate(() => {
        stop();
        stop = start();
      });
      return false;
    },
    COMMAND_PRIORITY_CRITICAL,
  );
  return () => {
    stopWatchingPaste();
    stop();
  };
}
