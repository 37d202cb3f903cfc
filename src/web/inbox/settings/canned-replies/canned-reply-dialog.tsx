import type { ReactNode } from "react";
import type { CannedReply } from "../../../../protocol/canned-replies";
import { api } from "../../api";
import { type ComposedContent, Composer } from "../../composer";
import { t } from "../../i18n";
import { queryClient } from "../../shell";
import { Dialog, Field, Form, TextInput, useForm } from "../../ui";
import { VariablesHint } from "../variables-hint";

const BLANK: ComposedContent = { content: "", contentFormat: "plain" };

/** Without a `reply` it makes a new one. */
export function CannedReplyDialog({ reply, onClose }: { reply?: CannedReply; onClose: () => void }): ReactNode {
  const form = useForm({ shortcut: reply?.shortcut ?? "", text: reply ?? BLANK }, async ({ shortcut, text }) => {
    if (!text.content) throw new Error(t("Write the reply first."));
    const body = { shortcut, content: text.content, contentFormat: text.contentFormat };
    await (reply ? api.patch(`/canned-replies/${reply.id}`, body) : api.post("/canned-replies", body));
    await queryClient.invalidateQueries({ queryKey: ["canned-replies"] });
    onClose();
  });
  return (
    <Dialog title={reply ? t("Edit canned reply") : t("New canned reply")} size="lg" onClose={onClose}>
      <Form form={form} submitLabel={t("Save")} onCancel={onClose}>
        <Field label={t("Shortcut")} hint={t("What to type after the slash, without spaces.")}>
          <TextInput
            required
            autoComplete="off"
            autoCapitalize="none"
            placeholder="returns"
            {...form.field("shortcut")}
          />
        </Field>
        <Composer
          label={t("Reply")}
          placeholder={t("Write the reply")}
          initial={reply}
          onChange={(text) => form.set("text", text)}
        />
        <VariablesHint />
      </Form>
    </Dialog>
  );
}
