import { Copy, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { WEEKDAYS, type Weekday } from "../../../../protocol/days";
import type { Shift } from "../../../../protocol/hours";
import { t } from "../../i18n";
import { Checkbox, formatWeekday, IconButton, TextInput } from "../../ui";
import "./week-editor.css";

export const WORKING_DAY = { from: "09:00", to: "17:00" };

interface ShiftsProps {
  shifts: Shift[];
  onChange: (shifts: Shift[]) => void;
}

export function WeekEditor({ shifts, onChange }: ShiftsProps): ReactNode {
  const on = (day: Weekday): Shift[] => shifts.filter((shift) => shift.day === day);
  const replace = (day: Weekday, changed: Shift[]): void =>
    onChange(WEEKDAYS.flatMap((each) => (each === day ? changed : on(each))));
  const copy = (source: Weekday): void =>
    onChange(
      WEEKDAYS.filter((day) => on(day).length > 0).flatMap((day) => on(source).map((shift) => ({ ...shift, day }))),
    );

  return (
    <div>
      {WEEKDAYS.map((day) => (
        <Day
          key={day}
          day={day}
          shifts={on(day)}
          onChange={(changed) => replace(day, changed)}
          onCopy={() => copy(day)}
        />
      ))}
    </div>
  );
}

function Day({ day, shifts, onChange, onCopy }: ShiftsProps & { day: Weekday; onCopy: () => void }): ReactNode {
  const name = formatWeekday(WEEKDAYS.indexOf(day));
  const last = shifts.at(-1);
  return (
    <div className="week-day">
      <Checkbox label={name} checked={Boolean(last)} onChange={() => onChange(last ? [] : [{ day, ...WORKING_DAY }])} />
      <div className="week-shifts">
        {!last && <span className="muted">{t("Closed")}</span>}
        {shifts.map((shift, index) => (
          <ShiftTimes
            // biome-ignore lint/suspicious/noArrayIndexKey: a shift has no identity but its place
            key={index}
            label={index === 0 ? name : t("{day} shift {number}", { day: name, number: index + 1 })}
            shift={shift}
            onChange={(changed) => onChange(shifts.with(index, changed))}
            onRemove={index > 0 ? () => onChange(shifts.toSpliced(index, 1)) : undefined}
          />
        ))}
      </div>
      {last && (
        <div className="week-actions">
          <IconButton
            icon={Plus}
            label={t("Add a shift on {name}", { name })}
            onClick={() => onChange([...shifts, shiftAfter(last)])}
          />
          <IconButton icon={Copy} label={t("Copy {name} to all open days", { name })} onClick={onCopy} />
        </div>
      )}
    </div>
  );
}

interface ShiftTimesProps {
  label: string;
  shift: Shift;
  onChange: (shift: Shift) => void;
  onRemove: (() => void) | undefined;
}

function ShiftTimes({ label, shift, onChange, onRemove }: ShiftTimesProps): ReactNode {
  const { from, to } = shift;
  const input = (end: "from" | "to"): ReactNode => (
    <TextInput
      type="time"
      required
      aria-label={end === "from" ? t("{label} from", { label }) : t("{label} to", { label })}
      value={shift[end]}
      onChange={(event) => onChange({ ...shift, [end]: event.target.value })}
    />
  );
  return (
    <div className="week-shift cluster">
      {input("from")}
      <span className="muted">{t("to")}</span>
      {input("to")}
      {onRemove && <IconButton icon={X} size="sm" label={t("Remove {label}", { label })} onClick={onRemove} />}
      {to && to <= from && <span className="muted small">{to === from ? t("24 hours") : t("next day")}</span>}
    </div>
  );
}

/** Three hours, after a break of one. */
function shiftAfter({ day, to }: Shift): Shift {
  const later = (hours: number): string => `${String((Number(to.slice(0, 2)) + hours) % 24).padStart(2, "0")}:00`;
  return { day, from: later(1), to: later(4) };
}
