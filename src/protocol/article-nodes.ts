import { CodeNode } from "@lexical/code-core";
import { LinkNode } from "@lexical/link";
import { ListItemNode, ListNode } from "@lexical/list";
import { HeadingNode, QuoteNode } from "@lexical/rich-text";
import { TableCellNode, TableNode, TableRowNode } from "@lexical/table";
import {
  $create,
  $getDocument,
  $getState,
  $setState,
  createState,
  DecoratorNode,
  type DOMConversionOutput,
} from "lexical";

const textState = <Name extends string>(name: Name) =>
  createState(name, { parse: (value) => (typeof value === "string" ? value : "") });
const source = textState("src");
const description = textState("alt");

/** Lexical leaves pictures to each application. */
export class ImageNode extends DecoratorNode<null> {
  override $config() {
    return this.config("image", {
      extends: DecoratorNode,
      stateConfigs: [source, description].map((stateConfig) => ({ flat: true, stateConfig })),
      importDOM: { img: () => ({ conversion: $convertImage, priority: 0 as const }) },
    });
  }

  override createDOM(): HTMLElement {
    const image = $getDocument().createElement("img");
    image.setAttribute("src", $getState(this, source));
    image.setAttribute("alt", $getState(this, description));
    return image;
  }

  override updateDOM(): boolean {
    return false;
  }

  override decorate(): null {
    return null;
  }
}

export function $createImageNode(src: string, alt: string): ImageNode {
  return $setState($setState($create(ImageNode), source, src), description, alt);
}

function $convertImage(image: HTMLElement): DOMConversionOutput {
  return { node: $createImageNode(image.getAttribute("src") ?? "", image.getAttribute("alt") ?? "") };
}

/** What an article can hold. The inbox's editor and the server's must agree on it. */
export const ARTICLE_NODES = [
  HeadingNode,
  QuoteNode,
  ListNode,
  ListItemNode,
  CodeNode,
  LinkNode,
  TableNode,
  TableRowNode,
  TableCellNode,
  ImageNode,
];
