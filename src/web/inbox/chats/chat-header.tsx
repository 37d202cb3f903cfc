import { Ellipsis, Hash, LogOut, Pencil, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import type { ChatResource } from "../../../protocol/jsonapi";
import { useMe, useStaff } from "../api";
import { t } from "../i18n";
import { PaneHeader } from "../shell";
import { Avatar, Button, Confirm, Dialog, Form, IconButton, Menu, MenuItem, useForm } from "../ui";
import { Members } from "./members";
import { NameField } from "./name-field";
import { removeMember, renameChat } from "./requests";
import { memberIdsOf, refreshChats } from "./use-chats";

interface DialogProps {
  chat: ChatResource;
  onClose: () => void;
}

export function ChatHeader({ chat }: { chat: ChatResource }): ReactNode {
  const [open, setOpen] = useState<"members" | "rename" | "leave">();
  const memberIds = memberIdsOf(chat);
  const names = useStaff().flatMap(({ id, name }) => (memberIds.includes(id) ? name : []));
  const dialog = { chat, onClose: () => setOpen(undefined) };
  return (
    <>
      <PaneHeader
        title={chat.attributes.name}
        subtitle={names.join(", ")}
        leading={<Avatar icon={Hash} seed={chat.id} />}
        back="/chats"
      >
        <Button
          size="sm"
          icon={Users}
          aria-label={t("Members: {count}", { count: memberIds.length })}
          onClick={() => setOpen("members")}
        >
          {memberIds.length}
        </Button>
        <Menu trigger={(props) => <IconButton icon={Ellipsis} label={t("Chat options")} {...props} />}>
          <MenuItem icon={Pencil} onSelect={() => setOpen("rename")}>
            {t("Rename")}
          </MenuItem>
          <MenuItem icon={LogOut} danger onSelect={() => setOpen("leave")}>
            {t("Leave chat")}
          </MenuItem>
        </Menu>
      </PaneHeader>
      {open === "members" && <Members {...dialog} />}
      {open === "rename" && <Rename {...dialog} />}
      {open === "leave" && <Leave {...dialog} />}
    </>
  );
}

function Rename({ chat, onClose }: DialogProps): ReactNode {
  const form = useForm({ name: chat.attributes.name ?? "" }, async ({ name }) => {
    await renameChat(chat.id, name);
    await refreshChats();
    onClose();
  });
  return (
    <Dialog title={t("Rename chat")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Rename")} onCancel={onClose}>
        <NameField {...form.field("name")} />
      </Form>
    </Dialog>
  );
}

function Leave({ chat, onClose }: DialogProps): ReactNode {
  const myId = useMe().id;
  const [, navigate] = useLocation();
  const isLast = memberIdsOf(chat).length === 1;

  async function leave(): Promise<void> {
    await removeMember(chat.id, myId);
    navigate("/chats");
    await refreshChats();
  }

  return (
    <Confirm
      title={t("Leave this chat?")}
      confirmLabel={isLast ? t("Leave and delete") : t("Leave")}
      danger
      onConfirm={leave}
      onClose={onClose}
    >
      {isLast
        ? t("You are its last member, so its messages and files will be deleted for good.")
        : t("What you wrote stays. Any member can add you again.")}
    </Confirm>
  );
}
