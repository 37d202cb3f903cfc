import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { $getRoot, FORMAT_TEXT_COMMAND, KEY_DOWN_COMMAND, type TextFormatType } from "lexical";
import {
  Bold,
  Code,
  Heading,
  Italic,
  Link,
  List,
  ListOrdered,
  type LucideIcon,
  SquareCode,
  Strikethrough,
  Underline,
} from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import { t } from "../i18n";
import { IconButton, Menu, MenuItem } from "../ui";
import { isApple } from "../ui/text/kbd";
import { $activeFormats, $toggleBlock, type BlockType } from "./formatting";
import { $range } from "./lines";
import { $readLinkTarget, LinkDialog, type LinkTarget } from "./link-dialog";
import { useCommand } from "./use-command";

const textTools: [TextFormatType, string, LucideIcon][] = [
  ["bold", t("Bold"), Bold],
  ["italic", t("Italic"), Italic],
  ["underline", t("Underline"), Underline],
  ["strikethrough", t("Strikethrough"), Strikethrough],
  ["code", t("Inline code"), Code],
];
const blockTools: [BlockType, string, LucideIcon][] = [
  ["bullet", t("Bulleted list"), List],
  ["number", t("Numbered list"), ListOrdered],
  ["codeblock", t("Code block"), SquareCode],
];
const headings = ["h1", "h2", "h3", "h4", "h5", "h6"] as const;

export function Toolbar({ disabled }: { disabled?: boolean }): ReactNode {
  const [editor] = useLexicalComposerContext();
  // Joined into a string, so that typing does not draw the toolbar again.
  const [formats, setFormats] = useState("");
  const [linkTarget, setLinkTarget] = useState<LinkTarget>();
  const has = (format: string): boolean => formats.split(" ").includes(format);

  useEffect(
    () => editor.registerUpdateListener(({ editorState }) => setFormats(editorState.read($activeFormats).join(" "))),
    [editor],
  );
  useCommand(KEY_DOWN_COMMAND, (event) => {
    if (event.key !== "k" || !(isApple ? event.metaKey : event.ctrlKey)) return false;
    event.preventDefault();
    setLinkTarget($readLinkTarget());
    return true;
  });

  function apply(change: () => unknown): void {
    editor.update(() => {
      if (!$range()) $getRoot().selectEnd();
      change();
    });
    editor.focus();
  }

  const tool = (format: string, label: string, icon: LucideIcon, onClick: () => void): ReactNode => (
    <IconButton
      key={format}
      size="sm"
      {...{ label, icon, disabled, onClick }}
      aria-pressed={has(format)}
      tabIndex={format === "bold" ? 0 : -1}
      // Keeps the selection, and a phone's keyboard open.
      onMouseDown={(event) => event.preventDefault()}
    />
  );

  return (
    <>
      <div className="composer-toolbar" role="toolbar" aria-label={t("Formatting")} onKeyDown={moveFocus}>
        {textTools.map(([format, label, icon]) =>
          tool(format, label, icon, () => apply(() => editor.dispatchCommand(FORMAT_TEXT_COMMAND, format))),
        )}
        {tool("link", t("Link"), Link, () => setLinkTarget(editor.read($readLinkTarget)))}
        <Menu
          placement="top-start"
          trigger={(props) => (
            <IconButton icon={Heading} label={t("Heading")} size="sm" tabIndex={-1} disabled={disabled} {...props} />
          )}
        >
          {(["paragraph", ...headings] as const).map((type, level) => (
            <MenuItem key={type} checked={has(type)} onSelect={() => apply(() => $toggleBlock(type))}>
              {level === 0 ? t("Normal text") : t("Heading {level}", { level })}
            </MenuItem>
          ))}
        </Menu>
        {blockTools.map(([type, label, icon]) => tool(type, label, icon, () => apply(() => $toggleBlock(type))))}
      </div>
      {linkTarget && <LinkDialog target={linkTarget} onClose={() => setLinkTarget(undefined)} />}
    </>
  );
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const tools = [...event.currentTarget.querySelectorAll<HTMLElement>(".icon-button")];
  const current = tools.indexOf(event.target as HTMLElement);
  const next = { ArrowRight: (current + 1) % tools.length, ArrowLeft: current - 1 }[event.key];
  if (current >= 0 && next !== undefined) tools.at(next)?.focus();
}
