import { Settings, Tag } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { useLocation } from "wouter";
import type { StaffConversation } from "../../../protocol/conversations";
import { api, reread, useLabels, useMe } from "../api";
import { t } from "../i18n";
import { useFeed } from "../queue/use-feed";
import { useCommands, useShortcut } from "../shell";
import { IconButton, Menu, MenuItem, MenuLabel, MenuSeparator, toastError } from "../ui";

interface LabelMenuProps {
  conversation: StaffConversation;
  withShortcut?: boolean;
}

export function LabelMenu({ conversation, withShortcut = false }: LabelMenuProps): ReactNode {
  const labels = useLabels();
  const isAdmin = useMe().role === "admin";
  const [, navigate] = useLocation();
  const { chosen, toggle } = useLabelChoice(conversation);
  const button = useRef<HTMLButtonElement>(null);
  useShortcut("alt+l", t("Labels"), () => button.current?.click(), { group: t("Conversation"), enabled: withShortcut });
  const commands = labels.map(({ id, name }) => ({
    description: chosen.includes(id) ? t("Remove the label {name}", { name }) : t("Add the label {name}", { name }),
    run: () => toggle(id),
  }));
  useCommands(t("Conversation"), commands);

  return (
    <Menu trigger={(props) => <IconButton ref={button} icon={Tag} label={t("Labels")} {...props} />}>
      {labels.length === 0 && (
        <MenuLabel>{isAdmin ? t("There are no labels yet") : t("An admin has yet to add labels")}</MenuLabel>
      )}
      {labels.map(({ id, name, color }) => (
        <MenuItem key={id} checked={chosen.includes(id)} keepOpen onSelect={() => toggle(id)}>
          <span className="menu-choice">
            <span className="badge-dot" style={{ backgroundColor: color }} />
            <bdi className="truncate">{name}</bdi>
          </span>
        </MenuItem>
      ))}
      {isAdmin && (
        <>
          <MenuSeparator />
          <MenuItem icon={Settings} onSelect={() => navigate("/settings/labels")}>
            {t("Manage labels")}
          </MenuItem>
        </>
      )}
    </Menu>
  );
}

/** Shows a choice at once, and saves choices in the order made. */
function useLabelChoice({ id, labelIds }: StaffConversation): { chosen: string[]; toggle: (labelId: string) => void } {
  const feed = useFeed();
  const [wanted, setWanted] = useState<string[]>();
  const saving = useRef(Promise.resolve());
  const chosen = wanted ?? labelIds;

  function toggle(labelId: string): void {
    const isOn = chosen.includes(labelId);
    const next = isOn ? chosen.filter((other) => other !== labelId) : [...chosen, labelId];
    setWanted(next);
    saving.current = saving.current
      .then(() => api[isOn ? "delete" : "put"](`/conversations/${id}/labels/${labelId}`))
      .then(() => feed.load(id))
      .catch((error) => {
        toastError(error);
        void reread("labels");
      })
      .then(() => setWanted((current) => (current === next ? undefined : current)));
  }

  return { chosen, toggle };
}
