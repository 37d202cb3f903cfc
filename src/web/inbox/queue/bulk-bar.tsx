import { Ban, Check, Ellipsis, Tag, X } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { StaffConversation } from "../../../protocol/conversations";
import { MAX_BULK } from "../../../protocol/limits";
import type { BulkRequest } from "../../../protocol/queue";
import { api, useLabels, useStaff } from "../api";
import { contactName } from "../contacts/contact-name";
import { t, tx } from "../i18n";
import { useShortcut } from "../shell";
import { Confirm, IconButton, Menu, MenuItem, MenuLabel, MenuSeparator, toast, toastError, useAction } from "../ui";
import { SnoozeMenu } from "./snooze";

type BulkAction = BulkRequest extends infer Each ? (Each extends BulkRequest ? Omit<Each, "ids"> : never) : never;

interface BulkBarProps {
  rows: StaffConversation[];
  chosen: ReadonlySet<string>;
  onChoose: (ids: string[]) => void;
}

/** Reopening makes them mine, so they then go back to where they were. */
async function unresolve(ids: string[], before: StaffConversation[]): Promise<void> {
  const { done } = await api.post("/conversations/bulk", { action: "reopen", ids });
  const reopened = before.filter(({ id }) => done.includes(id));
  for (const [userId, theirs] of Map.groupBy(reopened, ({ assignedTo }) => assignedTo)) {
    await api.post("/conversations/bulk", { action: "assign", userId, ids: theirs.map(({ id }) => id) });
  }
}

/** Acts on the chosen conversations. Those for which it failed stay chosen. */
export function BulkBar({ rows, chosen, onChoose }: BulkBarProps): ReactNode {
  const [staff, labels] = [useStaff(), useLabels()];
  const [isBlocking, setIsBlocking] = useState(false);
  const count = chosen.size;
  const all = rows.slice(0, MAX_BULK).map(({ id }) => id);

  async function act(action: BulkAction): Promise<void> {
    const { done, failed } = await api.post("/conversations/bulk", { ...action, ids: [...chosen] });
    onChoose(failed.map(({ id }) => id));
    const undo = (): unknown => unresolve(done, rows).catch(toastError);
    const doneCount = done.length;
    if (doneCount > 0)
      toast(t("Done for {doneCount} of {count}", { doneCount, count }), {
        action: action.action === "resolve" ? { label: t("Undo"), onClick: undo } : undefined,
      });
    for (const [reason, each] of Map.groupBy(failed, (one) => one.reason)) {
      const names = each
        .slice(0, 3)
        .flatMap(({ id }) => rows.filter((row) => row.id === id).map((row) => contactName(row.contact)));
      toastError(`${names.join(", ")}${each.length > 3 ? "…" : ""}: ${reason}`);
    }
  }
  const { run, pending } = useAction((action: BulkAction) => act(action).catch(toastError));
  useShortcut("escape", t("Clear the selection"), () => onChoose([]), { group: t("Queue") });

  return (
    <div className="queue-bulk" role="toolbar" aria-label={t("Selected conversations")}>
      <input
        type="checkbox"
        aria-label={t("Select all")}
        checked={count >= all.length}
        onChange={({ target }) => onChoose(target.checked ? all : [])}
      />
      <strong className="truncate">{tx("{count} selected", { count })}</strong>
      <IconButton
        icon={Check}
        label={t("Resolve the selected")}
        pending={pending}
        onClick={() => run({ action: "resolve" })}
      />
      <SnoozeMenu onSnooze={(snoozedUntil) => run({ action: "snooze", snoozedUntil })} />
      <Menu trigger={(props) => <IconButton icon={Ellipsis} label={t("More for the selected")} {...props} />}>
        <MenuLabel>{t("Assign to")}</MenuLabel>
        {staff.map(({ id, name }) => (
          <MenuItem key={id} onSelect={() => run({ action: "assign", userId: id })}>
            <bdi>{name}</bdi>
          </MenuItem>
        ))}
        {labels.length > 0 && <MenuLabel>{t("Add a label")}</MenuLabel>}
        {labels.map(({ id, name }) => (
          <MenuItem key={id} icon={Tag} onSelect={() => run({ action: "label", labelId: id })}>
            <bdi>{name}</bdi>
          </MenuItem>
        ))}
        <MenuSeparator />
        <MenuItem icon={Ban} danger onSelect={() => setIsBlocking(true)}>
          {t("Block their contacts…")}
        </MenuItem>
      </Menu>
      <IconButton icon={X} label={t("Clear the selection")} onClick={() => onChoose([])} />
      {isBlocking && (
        <Confirm
          title={t("Block these contacts?")}
          confirmLabel={t("Block")}
          danger
          onConfirm={() => act({ action: "block" })}
          onClose={() => setIsBlocking(false)}
        >
          {t("They can no longer write, their mail is set aside, and their open conversations are resolved.")}
        </Confirm>
      )}
    </div>
  );
}
