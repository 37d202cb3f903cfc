import { textInFields } from "../protocol/written-out";
import { RichTextError } from "./error";

/** Levels of nodes below the root. */
export const MAX_DEPTH = 32;
/** Room for each of 10,000 characters to be a node inside a link of its own. */
export const MAX_NODES = 25_000;

/** The nodes of Lexical's own packages, whose fields never hold words. */
const STANDARD_TYPES = new Set([
  ...["root", "paragraph", "heading", "quote", "code", "list", "listitem", "link", "autolink", "mark"],
  ...["text", "linebreak", "tab", "table", "tablerow", "tablecell"],
]);

/** A node whose structure has been checked. Its other fields are still whatever the sender wrote. */
export interface StateNode {
  type: string;
  text?: string;
  children?: StateNode[];
  [field: string]: unknown;
}

/** The root of a serialized Lexical editor state, sparse or full. */
export function parseState(json: string): StateNode {
  const state = parseJson(json);
  if (!isObject(state) || !isObject(state.root)) throw notAState('it must be an object with a "root" object');
  if (state.root.type !== "root") throw notAState('root.type must be "root"');
  if (!Array.isArray(state.root.children)) throw notAState("root.children must be an array");
  checkNode(state.root, [], { nodes: 0 });
  return state.root;
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json.trim());
  } catch (error) {
    throw new RichTextError(`Rich text is not valid JSON (${(error as Error).message.slice(0, 100)})`);
  }
}

function checkNode(node: unknown, path: number[], count: { nodes: number }): asserts node is StateNode {
  if (!isObject(node)) throw notAState(`${describe(path)} must be an object`);
  const { type, text, children } = node;
  if (typeof type !== "string") throw notAState(`${describe(path)}.type must be a string`);
  if (typeof text !== "string" && (text != null || type === "text")) {
    throw notAState(`${describe(path)}.text must be a string`);
  }
  if (children != null && !Array.isArray(children)) throw notAState(`${describe(path)}.children must be an array`);
  if (path.length > MAX_DEPTH) {
    throw new RichTextError(
      `Rich text is nested more than ${MAX_DEPTH} levels deep, under ${describe(path.slice(0, 1))}`,
    );
  }

  if (!text && !STANDARD_TYPES.has(type)) node.text = textInFields(node);
  // A line break inside a text becomes a node, so it counts as one.
  count.nodes += typeof node.text === "string" && /[\r\n]/.test(node.text) ? node.text.split(/\r\n?|\n/).length : 1;
  if (count.nodes > MAX_NODES) throw new RichTextError(`Rich text has more than ${MAX_NODES} nodes`);

  // Custom nodes may hold content in named slots, such as a card's title. From here on it is ordinary children.
  if (isObject(node.$slots)) node.children = [...Object.values(node.$slots), ...(children ?? [])];
  // An image's caption is an editor of its own.
  const caption = isObject(node.caption) && isObject(node.caption.editorState) && node.caption.editorState.root;
  if (isObject(caption) && node.showCaption !== false)
    node.children = [...((node.children as unknown[]) ?? []), caption];
  if (!Array.isArray(node.children)) return;
  for (let index = 0; index < node.children.length; index++) {
    path.push(index);
    checkNode(node.children[index], path, count);
    path.pop();
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function describe(path: number[]): string {
  return `root${path.map((index) => `.children[${index}]`).join("")}`;
}

function notAState(cause: string): RichTextError {
  return new RichTextError(`Rich text is not a Lexical editor state: ${cause}`);
}
