import { Check, CornerUpLeft, Ellipsis, Hand, PanelRight } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import { useMe, useStaff } from "../api";
import { useStatusOf } from "../presence";
import { visitorName } from "../queue/visitor-name";
import { PaneHeader, usePhone, useShortcut } from "../shell";
import { Avatar, Button, IconButton, Menu, MenuItem, MenuLabel } from "../ui";
import { LabelMenu } from "./label-menu";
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
  const { visitor, status } = conversation;
  const { act, pending, isMine, mayHandle } = actions;
  const isPhone = usePhone();
  const me = useMe();
  const name = visitorName(visitor);

  useShortcut("alt+a", "Accept", () => act("accept"), { group, enabled: status === "pending" });
  useShortcut("alt+r", "Resolve", () => act("resolve"), { group, enabled: mayHandle });
  useShortcut("alt+i", "Show or hide the details", onToggleDetails, { group });

  return (
    <PaneHeader
      title={name}
      subtitle={<Status conversation={conversation} isMine={isMine} />}
      leading={<Avatar name={visitor.name} seed={visitor.id} />}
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
        <Button
          icon={isPhone ? undefined : Check}
          pending={pending}
          onClick={({ detail }) => detail < 2 && act("resolve")}
        >
          Resolve
        </Button>
      )}
      {!isPhone && <LabelMenu conversation={conversation} withShortcut />}
      {mayHandle && <MoreMenu conversation={conversation} actions={actions} />}
      <IconButton icon={PanelRight} label="Details" aria-pressed={detailsShown} onClick={onToggleDetails} />
    </PaneHeader>
  );
}

function Status({ conversation, isMine }: { conversation: StaffConversation; isMine: boolean }): ReactNode {
  if (conversation.status === "pending") return "Waiting for someone to accept";
  if (conversation.status === "closed") return "Resolved";
  return <>Assigned to {isMine ? "you" : <bdi>{conversation.assignedToName}</bdi>}</>;
}

function MoreMenu({
  conversation,
  actions: { act, isMine },
}: Pick<HeaderProps, "conversation" | "actions">): ReactNode {
  const me = useMe();
  const colleagues = useStaff().filter(({ id }) => id !== me.id && id !== conversation.assignedTo);
  const statusOf = useStatusOf();
  const button = useRef<HTMLButtonElement>(null);
  useShortcut("alt+t", "Transfer or leave", () => button.current?.click(), { group });
  return (
    <Menu trigger={(props) => <IconButton ref={button} icon={Ellipsis} label="Transfer and more" {...props} />}>
      {conversation.status === "active" && (
        <MenuItem icon={CornerUpLeft} onSelect={() => act("leave")}>
          Leave it for someone else
        </MenuItem>
      )}
      {colleagues.length > 0 && <MenuLabel>Transfer to</MenuLabel>}
      {colleagues.map(({ id, name }) => (
        <MenuItem key={id} onSelect={() => act("transfer", { userId: id })}>
          <span className="menu-choice">
            <Avatar name={name} seed={id} size={20} status={statusOf(id)} />
            <bdi className="truncate">{name}</bdi>
          </span>
        </MenuItem>
      ))}
      {!isMine && (
        <MenuItem icon={Check} onSelect={() => act("resolve")}>
          Resolve
        </MenuItem>
      )}
    </Menu>
  );
}
