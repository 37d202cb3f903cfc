/** The shape that every message is brought into: only the supported nodes, each where HTML allows it. */
export type Block =
  | { type: "paragraph"; children: Inline[] }
  | { type: "heading"; tag: HeadingTag; children: Inline[] }
  | { type: "code"; language: string | undefined; children: Inline[] }
  | List;

export type HeadingTag = `h${1 | 2 | 3 | 4 | 5 | 6}`;

export interface List {
  type: "list";
  ordered: boolean;
  start: number;
  items: ListItem[];
}

/** An item's own line, then the lists nested under it. */
export interface ListItem {
  children: Inline[];
  lists: List[];
  /** In a check list. */
  checked?: boolean;
  /** What its source showed before it, such as `7.` or `b)`, where the list's `start` may not say. */
  marker?: string;
}

export type Inline = { type: "text"; text: string; format: number } | { type: "linebreak" } | Link;

export interface Link extends LinkAttributes {
  type: "link";
  children: Inline[];
}

/** All absent when the address is not allowed. */
export interface LinkAttributes {
  url?: string;
  target?: string;
  rel?: string;
}
