import type { ReactNode } from "react";
import { useApplications, useStaff } from "../api";
import { t } from "../i18n";
import { Select, TextInput } from "../ui";
import { type Filters, RANGES } from "./use-filters";
import "./filter-bar.css";

export function FilterBar({ range, query, change }: Filters): ReactNode {
  const { from, to } = query;
  const chooseRange = (days: string): void =>
    change(days === "custom" ? { days: "", from, to } : { days, from: "", to: "" });
  return (
    <div className="filter-bar">
      <Select aria-label={t("Range")} value={range} onChange={({ target }) => chooseRange(target.value)}>
        {Object.entries(RANGES).map(([days, label]) => (
          <option key={days} value={days}>
            {label}
          </option>
        ))}
        <option value="custom">{t("Custom range")}</option>
      </Select>
      {range === "custom" && (
        <>
          <DayInput label={t("First day")} date={from} onChange={(from) => change({ from })} />
          <DayInput label={t("Last day")} date={to} onChange={(to) => change({ to })} />
        </>
      )}
      <Choice
        of={t("Application")}
        all={t("All applications")}
        options={useApplications()}
        id={query.applicationId}
        onChange={(application) => change({ application })}
      />
      <Choice
        of={t("Operator")}
        all={t("All operators")}
        options={useStaff()}
        id={query.operatorId}
        onChange={(operator) => change({ operator })}
      />
    </div>
  );
}

/** Keeps a half-typed date to itself. */
function DayInput({
  label,
  date,
  onChange,
}: {
  label: string;
  date: string;
  onChange: (date: string) => void;
}): ReactNode {
  return (
    <TextInput
      type="date"
      required
      aria-label={label}
      min="2000-01-01"
      max="2999-12-31"
      defaultValue={date}
      onChange={({ target }) => target.validity.valid && onChange(target.value)}
    />
  );
}

interface ChoiceProps {
  of: string;
  all: string;
  options: { id: string; name: string }[];
  id: string | undefined;
  onChange: (id: string) => void;
}

function Choice({ of, all, options, id, onChange }: ChoiceProps): ReactNode {
  return (
    <Select aria-label={of} value={id ?? ""} onChange={({ target }) => onChange(target.value)}>
      <option value="">{all}</option>
      {id && !options.some((option) => option.id === id) && <option value={id}>{of}</option>}
      {options.map((option) => (
        <option key={option.id} value={option.id}>
          {option.name}
        </option>
      ))}
    </Select>
  );
}
