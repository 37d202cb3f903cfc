import { $createLinkNode, $isAutoLinkNode, $toggleLink } from "@lexical/link";
import { useLexicalComposerContext } from "@lexical/react/LexicalComposerContext";
import { $createTextNode, $getRoot, $setSelection, type RangeSelection } from "lexical";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { t } from "../i18n";
import { Button, Dialog, Field, Form, TextInput, useForm } from "../ui";
import { $currentLink } from "./formatting";
import { $range } from "./lines";
import { completeUrl, isAllowedUrl } from "./links";

export interface LinkTarget {
  selection: RangeSelection | undefined;
  url: string;
  /** Nothing is selected and the caret is in no link, so the dialog asks for the text too. */
  needsText: boolean;
}

export function $readLinkTarget(): LinkTarget {
  const selection = $range()?.clone();
  const url = $currentLink()?.getURL() ?? "";
  return { selection, url, needsText: !url && (selection?.isCollapsed() ?? true) };
}

export function LinkDialog({ target, onClose }: { target: LinkTarget; onClose: () => void }): ReactNode {
  const [editor] = useLexicalComposerContext();

  function apply(change: (selection: RangeSelection) => void): void {
    // The editor cannot take the focus back while the dialog is open.
    flushSync(onClose);
    editor.update(() => {
      const selection = target.selection?.clone() ?? $getRoot().selectEnd();
      $setSelection(selection);
      change(selection);
    });
    editor.focus();
  }

  const form = useForm({ address: target.url, text: "" }, ({ address, text }) => {
    const url = completeUrl(address.trim());
    if (!isAllowedUrl(url)) throw new Error(t("Enter a web address, an email address, or tel: and a phone number."));
    apply((selection) => {
      if (target.needsText)
        selection.insertNodes([$createLinkNode(url).append($createTextNode(text || address.trim()))]);
      else $setLink(url);
    });
  });

  const remove = target.url && (
    <Button variant="ghost" onClick={() => apply(() => $setLink(null))}>
      {t("Remove link")}
    </Button>
  );
  return (
    <Dialog title={target.url ? t("Edit link") : t("Add a link")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Save link")} onCancel={onClose} actions={remove}>
        <Field label={t("Address")}>
          <TextInput required inputMode="url" autoCapitalize="none" placeholder="https://" {...form.field("address")} />
        </Field>
        {target.needsText && (
          <Field label={t("Text to show")}>
            <TextInput {...form.field("text")} />
          </Field>
        )}
      </Form>
    </Dialog>
  );
}

function $setLink(url: string | null): void {
  const link = $currentLink();
  // An automatic link follows its text, and would undo a plain change.
  if (!$isAutoLinkNode(link)) $toggleLink(url);
  else if (url) link.replace($createLinkNode(url), true);
  else link.setIsUnlinked(true);
}
