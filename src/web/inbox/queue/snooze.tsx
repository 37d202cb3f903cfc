import { AlarmClock } from "lucide-react";
import type { ReactNode, RefObject } from "react";
import { useState } from "react";
import { t } from "../i18n";
import { Dialog, Field, Form, IconButton, Menu, MenuItem, MenuLabel, TextInput, useForm } from "../ui";

const HOUR = 3_600_000;

/** Nine in the morning, this many days from today. */
function morning(days: number): Date {
  const day = new Date();
  day.setDate(day.getDate() + days);
  day.setHours(9, 0, 0, 0);
  return day;
}

export function snoozeChoices(): { name: string; until: () => string }[] {
  const choices: [string, () => Date][] = [
    [t("For an hour"), () => new Date(Date.now() + HOUR)],
    [t("For three hours"), () => new Date(Date.now() + 3 * HOUR)],
    [t("Until tomorrow morning"), () => morning(1)],
    [t("Until Monday morning"), () => morning((8 - new Date().getDay()) % 7 || 7)],
  ];
  return choices.map(([name, when]) => ({ name, until: () => when().toISOString() }));
}

interface SnoozeMenuProps {
  onSnooze: (until: string) => unknown;
  buttonRef?: RefObject<HTMLButtonElement | null>;
}

export function SnoozeMenu({ onSnooze, buttonRef }: SnoozeMenuProps): ReactNode {
  const [isPicking, setIsPicking] = useState(false);
  return (
    <>
      <Menu trigger={(props) => <IconButton ref={buttonRef} icon={AlarmClock} label={t("Snooze")} {...props} />}>
        <MenuLabel>{t("Snooze, unless they write first")}</MenuLabel>
        {snoozeChoices().map(({ name, until }) => (
          <MenuItem key={name} onSelect={() => onSnooze(until())}>
            {name}
          </MenuItem>
        ))}
        <MenuItem onSelect={() => setIsPicking(true)}>{t("Until another time…")}</MenuItem>
      </Menu>
      {isPicking && <TimeDialog onSnooze={onSnooze} onClose={() => setIsPicking(false)} />}
    </>
  );
}

function TimeDialog({ onSnooze, onClose }: SnoozeMenuProps & { onClose: () => void }): ReactNode {
  const form = useForm(
    { until: "" },
    ({ until }) => {
      if (new Date(until).getTime() <= Date.now()) throw new Error(t("Choose a time in the future."));
      onClose();
      return onSnooze(new Date(until).toISOString());
    },
    { worthKeeping: () => false },
  );
  return (
    <Dialog title={t("Snooze")} size="sm" onClose={onClose}>
      <Form form={form} submitLabel={t("Snooze")} onCancel={onClose}>
        <Field label={t("Until")}>
          <TextInput type="datetime-local" required {...form.field("until")} />
        </Field>
      </Form>
    </Dialog>
  );
}
