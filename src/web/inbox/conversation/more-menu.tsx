import type { LucideIcon } from "lucide-react";
import { AlarmClockOff, Check, CornerUpLeft, Ellipsis, MessageSquareDot } from "lucide-react";
import type { ReactNode } from "react";
import { Fragment, useRef } from "react";
import { useLocation } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import type { ConversationEdit } from "../../../protocol/queue";
import { pictureUrl, useMe, useStaff, useTeams } from "../api";
import { t } from "../i18n";
import { useStatusOf } from "../presence";
import { inboxUrl, useFilter } from "../queue/filter";
import { PRIORITY_NAMES } from "../queue/names";
import { useCommands, useShortcut } from "../shell";
import { Avatar, IconButton, Menu, MenuItem, MenuLabel, toastError } from "../ui";
import type { Actions } from "./use-actions";
import { useEdit } from "./use-actions";

interface Choice {
  /** The heading that it stands under in the menu. The palette puts it before the name. */
  under?: string;
  name: string;
  icon?: LucideIcon;
  leading?: ReactNode;
  checked?: boolean;
  run: () => unknown;
}

/** What is done less often. The command palette offers the same. */
export function MoreMenu({ conversation, actions }: { conversation: StaffConversation; actions: Actions }): ReactNode {
  const choices = useChoices(conversation, actions);
  const button = useRef<HTMLButtonElement>(null);
  useShortcut("alt+t", t("Transfer and more"), () => button.current?.click(), { group: t("Conversation") });
  useCommands(
    t("Conversation"),
    choices.map(({ under, name, run }) => ({ description: under ? `${under}: ${name}` : name, run })),
  );
  return (
    <Menu trigger={(props) => <IconButton ref={button} icon={Ellipsis} label={t("Transfer and more")} {...props} />}>
      {choices.map(({ under, name, icon, leading, checked, run }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two colleagues may have the same name
        <Fragment key={index}>
          {under && under !== choices[index - 1]?.under && <MenuLabel>{under}</MenuLabel>}
          <MenuItem icon={icon} checked={checked} onSelect={run}>
            <span className="menu-choice">
              {leading}
              <bdi className="truncate">{name}</bdi>
            </span>
          </MenuItem>
        </Fragment>
      ))}
    </Menu>
  );
}

function useChoices(conversation: StaffConversation, { act, resolve, isMine, mayHandle }: Actions): Choice[] {
  const { status, assignedTo, snoozedUntil, priority, teamId } = conversation;
  const me = useMe();
  const [staff, teams, statusOf] = [useStaff(), useTeams(), useStatusOf()];
  const [, navigate] = useLocation();
  const queue = inboxUrl(useFilter());
  const edit = useEdit(conversation);
  const change = (fields: ConversationEdit) => () => edit(fields).catch(toastError);
  const when = (isOffered: unknown, choice: Choice): Choice[] => (isOffered ? [choice] : []);

  function markUnread(): void {
    // First, because looking at it would mark it as read again.
    navigate(queue);
    void act("unread");
  }

  return [
    ...when(mayHandle && status === "active", {
      name: t("Leave it for someone else"),
      icon: CornerUpLeft,
      run: () => act("leave"),
    }),
    ...when(mayHandle && !isMine, { name: t("Resolve"), icon: Check, run: resolve }),
    ...when(mayHandle && snoozedUntil, {
      name: t("End the snooze"),
      icon: AlarmClockOff,
      run: change({ snoozedUntil: null }),
    }),
    { name: t("Mark as unread"), icon: MessageSquareDot, run: markUnread },
    ...staff.flatMap(({ id, name, photoId }) =>
      when(mayHandle && id !== me.id && id !== assignedTo, {
        under: t("Transfer to"),
        name,
        leading: <Avatar name={name} seed={id} src={pictureUrl(photoId)} size={20} status={statusOf(id)} />,
        run: () => act("transfer", { userId: id }),
      }),
    ),
    ...teams.map(({ id, name }) => ({
      under: t("Team"),
      name,
      checked: id === teamId,
      run: change({ teamId: id === teamId ? null : id }),
    })),
    ...(["urgent", "high", null, "low"] as const).map((each) => ({
      under: t("Priority"),
      name: each ? PRIORITY_NAMES[each] : t("Normal"),
      checked: each === priority,
      run: change({ priority: each }),
    })),
  ];
}
