import { Check, Hand, PanelRight, RotateCcw } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import { useMe } from "../api";
import { contactName } from "../contacts/contact-name";
import { t, tx } from "../i18n";
import { SnoozeMenu } from "../queue/snooze";
import { PaneHeader, usePhone, useShortcut } from "../shell";
import { Avatar, Button, formatDateTime, IconButton } from "../ui";
import { LabelMenu } from "./label-menu";
import { MoreMenu } from "./more-menu";
import type { Actions } from "./use-actions";

const group = t("Conversation");

interface HeaderProps {
  conversation: StaffConversation;
  actions: Actions;
  back: string;
  detailsShown: boolean;
  onToggleDetails: () => void;
}

export function ConversationHeader(props: HeaderProps): ReactNode {
  const { conversation, actions, back, detailsShown, onToggleDetails } = props;
  const { contact, status, subject } = conversation;
  const { act, pending, isMine, mayHandle, resolve, snooze } = actions;
  const snoozeButton = useRef<HTMLButtonElement>(null);
  const isPhone = usePhone();
  const me = useMe();
  const name = contactName(contact);

  useShortcut("alt+a", t("Accept"), () => act("accept"), { group, enabled: status === "pending" });
  useShortcut("alt+r", t("Resolve"), resolve, { group, enabled: mayHandle });
  useShortcut("alt+z", t("Snooze"), () => snoozeButton.current?.click(), { group, enabled: mayHandle });
  useShortcut("alt+i", t("Show or hide the details"), onToggleDetails, { group });

  return (
    <PaneHeader
      title={name}
      subtitle={
        <>
          <Status conversation={conversation} isMine={isMine} />
          {subject && " · "}
          {subject && <bdi title={subject}>{subject}</bdi>}
        </>
      }
      leading={<Avatar name={contact.name} seed={contact.id} />}
      back={back}
    >
      {status === "pending" && (
        <Button variant="primary" pending={pending} onClick={() => act("accept")}>
          {t("Accept")}
        </Button>
      )}
      {status === "active" && !isMine && (
        <Button icon={isPhone ? undefined : Hand} pending={pending} onClick={() => act("transfer", { userId: me.id })}>
          {t("Take over")}
        </Button>
      )}
      {isMine && (
        // It takes the place of Accept, in time for the second half of a double click.
        <Button icon={isPhone ? undefined : Check} pending={pending} onClick={({ detail }) => detail < 2 && resolve()}>
          {t("Resolve")}
        </Button>
      )}
      {status === "closed" && (
        <Button
          icon={isPhone ? undefined : RotateCcw}
          pending={pending}
          onClick={({ detail }) => detail < 2 && act("reopen")}
        >
          {t("Reopen")}
        </Button>
      )}
      {mayHandle && <SnoozeMenu buttonRef={snoozeButton} onSnooze={snooze} />}
      {!isPhone && <LabelMenu conversation={conversation} withShortcut />}
      <MoreMenu conversation={conversation} actions={actions} />
      <IconButton icon={PanelRight} label={t("Details")} aria-pressed={detailsShown} onClick={onToggleDetails} />
    </PaneHeader>
  );
}

function Status({ conversation, isMine }: { conversation: StaffConversation; isMine: boolean }): ReactNode {
  const until = conversation.snoozedUntil && formatDateTime(conversation.snoozedUntil);
  if (until) return t("Snoozed until {until}", { until });
  if (conversation.status === "pending" && conversation.handledBy === "bot") return t("A bot is answering");
  if (conversation.status === "pending") return t("Waiting for someone to accept");
  if (conversation.status === "closed") return t("Resolved");
  const name = conversation.assignedToName;
  return isMine ? t("Assigned to you") : tx("Assigned to {name}", { name: <bdi>{name}</bdi> });
}
