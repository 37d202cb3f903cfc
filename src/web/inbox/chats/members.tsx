import type { ReactNode } from "react";
import type { ChatResource } from "../../../protocol/jsonapi";
import type { User } from "../../../protocol/staff";
import { useMe, useStaff } from "../api";
import { t } from "../i18n";
import { Avatar, Badge, Button, Dialog, Row, RowList, toastError, useAction } from "../ui";
import { addMember, removeMember } from "./requests";
import { memberIdsOf, refreshChats } from "./use-chats";

export function Members({ chat, onClose }: { chat: ChatResource; onClose: () => void }): ReactNode {
  const memberIds = memberIdsOf(chat);
  return (
    <Dialog
      title={t("Members")}
      description={t("Whoever you add can read all that was written before.")}
      onClose={onClose}
    >
      <RowList label={t("Staff")}>
        {useStaff().map((user) => (
          <Person key={user.id} chatId={chat.id} user={user} isMember={memberIds.includes(user.id)} />
        ))}
      </RowList>
    </Dialog>
  );
}

function Person({ chatId, user, isMember }: { chatId: string; user: User; isMember: boolean }): ReactNode {
  const isMe = useMe().id === user.id;
  const change = isMember ? removeMember : addMember;
  const { run, pending } = useAction(() => change(chatId, user.id).then(refreshChats, toastError));
  const verb = isMember ? t("Remove") : t("Add");
  return (
    <Row
      leading={<Avatar name={user.name} seed={user.id} />}
      title={<bdi>{user.name}</bdi>}
      description={isMember ? t("Member") : t("Not in this chat")}
    >
      {isMe ? (
        <Badge tone="neutral">{t("You")}</Badge>
      ) : (
        <Button
          size="sm"
          variant={isMember ? "ghost" : "secondary"}
          aria-label={isMember ? t("Remove {name}", user) : t("Add {name}", user)}
          pending={pending}
          onClick={() => run()}
        >
          {verb}
        </Button>
      )}
    </Row>
  );
}
