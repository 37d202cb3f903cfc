import type { ReactNode } from "react";
import { useLocation } from "wouter";
import { useMe, useStaff } from "../api";
import { t } from "../i18n";
import { Checkbox, Dialog, Form, useForm } from "../ui";
import { NameField } from "./name-field";
import { createChat } from "./requests";
import { chatUrl } from "./urls";
import { addChat } from "./use-chats";
import "./new-chat.css";

export function NewChat({ onClose }: { onClose: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const myId = useMe().id;
  const colleagues = useStaff().filter(({ id }) => id !== myId);
  const form = useForm({ name: "", memberIds: [] as string[] }, async ({ name, memberIds }) => {
    const chat = await createChat(name, memberIds);
    addChat(chat);
    navigate(chatUrl(chat.id));
    onClose();
  });
  const { memberIds } = form.values;
  const choose = (id: string, chosen: boolean): void =>
    form.set("memberIds", chosen ? [...memberIds, id] : memberIds.filter((other) => other !== id));

  return (
    <Dialog
      title={t("New chat")}
      description={t("Only its members can see it. You can change them later.")}
      onClose={onClose}
    >
      <Form form={form} submitLabel={t("Create chat")} onCancel={onClose}>
        <NameField placeholder={t("Shipping")} {...form.field("name")} />
        {colleagues.length > 0 && (
          <fieldset className="chat-invitees">
            <legend>{t("Members")}</legend>
            {colleagues.map(({ id, name, email }) => (
              <Checkbox
                key={id}
                label={<bdi>{name}</bdi>}
                hint={email}
                checked={memberIds.includes(id)}
                onChange={(event) => choose(id, event.target.checked)}
              />
            ))}
          </fieldset>
        )}
      </Form>
    </Dialog>
  );
}
