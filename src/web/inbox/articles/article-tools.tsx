import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { $createQuoteNode, $isQuoteNode } from "@lexical/rich-text";
import { $setBlocksType } from "@lexical/selection";
import {
  $deleteTableColumnAtSelection,
  $deleteTableRowAtSelection,
  $findTableNode,
  $insertTableColumnAtSelection,
  $insertTableRowAtSelection,
  INSERT_TABLE_COMMAND,
} from "@lexical/table";
import { $createParagraphNode, $getRoot, $getSelection, $insertNodes, type LexicalEditor } from "lexical";
import { ImagePlus, Table2, TextQuote } from "lucide-react";
import type { ReactNode } from "react";
import { useEffect, useState } from "react";
import { $createImageNode } from "../../../protocol/article-nodes";
import { splitFileName } from "../../../protocol/files";
import { request } from "../api";
import { t } from "../i18n";
import { FileButton, IconButton, Menu, MenuItem, toastError } from "../ui";

export function ArticleTools(): ReactNode {
  const [editor] = useLexicalComposerContext();
  const [isInTable, setIsInTable] = useState(false);
  useEffect(
    () => editor.registerUpdateListener(({ editorState }) => setIsInTable(editorState.read($isInTable))),
    [editor],
  );

  const apply = (change: () => unknown) => (): void => {
    editor.update(() => {
      if (!$getSelection()) $getRoot().selectEnd();
      change();
    });
    editor.focus();
  };
  const tableTools: [string, () => unknown][] = isInTable
    ? [
        [t("Add a row"), $insertTableRowAtSelection],
        [t("Add a column"), $insertTableColumnAtSelection],
        [t("Delete the row"), $deleteTableRowAtSelection],
        [t("Delete the column"), $deleteTableColumnAtSelection],
      ]
    : [
        [
          t("Add a table"),
          () =>
            editor.dispatchCommand(INSERT_TABLE_COMMAND, {
              rows: "3",
              columns: "3",
              includeHeaders: { rows: true, columns: false },
            }),
        ],
      ];
  return (
    <>
      <IconButton
        size="sm"
        icon={TextQuote}
        label={t("Quote")}
        onMouseDown={(event) => event.preventDefault()}
        onClick={apply($toggleQuote)}
      />
      <Menu trigger={(props) => <IconButton size="sm" icon={Table2} label={t("Table")} {...props} />}>
        {tableTools.map(([label, change]) => (
          <MenuItem key={label} onSelect={apply(() => change())}>
            {label}
          </MenuItem>
        ))}
      </Menu>
      <FileButton
        size="sm"
        variant="ghost"
        icon={ImagePlus}
        accept="image/png,image/jpeg,image/gif,image/webp"
        onFiles={(files) => insertPictures(editor, files)}
      >
        {t("Picture")}
      </FileButton>
    </>
  );
}

/** A picture's file name stands in as its description. */
export async function insertPictures(editor: LexicalEditor, files: File[]): Promise<void> {
  try {
    for (const file of files) {
      const { src } = await request<{ src: string }>("POST", "/pictures", file);
      editor.update(() => {
        if (!$getSelection()) $getRoot().selectEnd();
        $insertNodes([$createImageNode(src, splitFileName(file.name).name)]);
      });
    }
  } catch (error) {
    toastError(error);
  }
}

function $isInTable(): boolean {
  const [node] = $getSelection()?.getNodes() ?? [];
  return node !== undefined && $findTableNode(node) !== null;
}

function $toggleQuote(): void {
  const [node] = $getSelection()?.getNodes() ?? [];
  const isQuoted = $isQuoteNode(node?.getTopLevelElement());
  $setBlocksType($getSelection(), () => (isQuoted ? $createParagraphNode() : $createQuoteNode()));
}
