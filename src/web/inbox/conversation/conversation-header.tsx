import { Check, Hand, PanelRight, RotateCcw } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import { useMe } from "../api";
import { contactName } from "../contacts/contact-name";
import { SnoozeMenu } from "../queue/snooze";
import { PaneHeader, usePhone, useShortcut } from "../shell";
import { Avatar, Button, formatDateTime, IconButton } from "../ui";
import { LabelMenu } from "./label-menu";
import { MoreMenu } from "./more-menu";
import type { Actions } from "./use-actions";

const group = "Conversation";

interface HeaderProps {
  conversation: StaffConversation;
  actions: Actions;
  back: string;
  detailsShown: boolean;
  onToggleDetails: () => void;
}

export function ConversationHeader(props: HeaderProps): ReactNode {
  const { conversation, actions, back, detailsShown, onToggleDetails } = props;
  const { contact, status } = conversation;
  const { act, pending, isMine, mayHandle, resolve, snooze } = actions;
  const snoozeButton = useRef<HTMLButtonElement>(null);
  const isPhone = usePhone();
  const me = useMe();
  const name = contactName(contact);

  useShortcut("alt+a", "Accept", () => act("accept"), { group, enabled: status === "pending" });
  useShortcut("alt+r", "Resolve", resolve, { group, enabled: mayHandle });
  useShortcut("alt+z", "Snooze", () => snoozeButton.current?.click(), { group, enabled: mayHandle });
  useShortcut("alt+i", "Show or hide the details", onToggleDetails, { group });

  return (
    <PaneHeader
      title={name}
      subtitle={<Status conversation={conversation} isMine={isMine} />}
      leading={<Avatar name={contact.name} seed={contact.id} />}
      back={back}
    >
      {status === "pending" && (
        <Button variant="primary" pending={pending} onClick={() => act("accept")}>
          Accept
        </Button>
      )}
      {status === "active" && !isMine && (
        <Button icon={isPhone ? undefined : Hand} pending={pending} onClick={() => act("transfer", { userId: me.id })}>
          Take over
        </Button>
      )}
      {isMine && (
        // It takes the place of Accept, in time for the second half of a double click.
        <Button icon={isPhone ? undefined : Check} pending={pending} onClick={({ detail }) => detail < 2 && resolve()}>
          Resolve
        </Button>
      )}
      {status === "closed" && (
        <Button
          icon={isPhone ? undefined : RotateCcw}
          pending={pending}
          onClick={({ detail }) => detail < 2 && act("reopen")}
        >
          Reopen
        </Button>
      )}
      {mayHandle && <SnoozeMenu buttonRef={snoozeButton} onSnooze={snooze} />}
      {!isPhone && <LabelMenu conversation={conversation} withShortcut />}
      <MoreMenu conversation={conversation} actions={actions} />
      <IconButton icon={PanelRight} label="Details" aria-pressed={detailsShown} onClick={onToggleDetails} />
    </PaneHeader>
  );
}

function Status({ conversation, isMine }: { conversation: StaffConversation; isMine: boolean }): ReactNode {
  const until = conversation.snoozedUntil && formatDateTime(conversation.snoozedUntil);
  if (until) return `Snoozed until ${until}`;
  if (conversation.status === "pending" && conversation.handledBy === "bot") return "A bot is answering";
  if (conversation.status === "pending") return "Waiting for someone to accept";
  if (conversation.status === "closed") return "Resolved";
  const name = conversation.assignedToName;
  return isMine ? (
    "Assigned to you"
  ) : (
    <>
      Assigned to <bdi>{name}</bdi>
    </>
  );
}
