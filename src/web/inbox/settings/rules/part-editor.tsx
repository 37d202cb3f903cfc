import { X } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { t } from "../../i18n";
import { IconButton, Select, TextArea, TextInput } from "../../ui";
import type { Blank, Kind, Part } from "./parts";
import { isUsable, kindOf, newPart } from "./parts";

const UNITS = [
  { minutes: 1, name: t("minutes") },
  { minutes: 60, name: t("hours") },
  { minutes: 1440, name: t("days") },
];

interface PartEditorProps {
  /** The word that leads into it, such as "if". */
  lead: string;
  kinds: Kind[];
  part: Part;
  onChange: (part: Part) => void;
  onRemove?: () => void;
}

/** One line of a rule's sentence. */
export function PartEditor({ lead, kinds, part, onChange, onRemove }: PartEditorProps): ReactNode {
  const kind = kindOf(kinds, part);
  const offered = kinds.filter((each) => each === kind || isUsable(each));
  return (
    <div className="rule-part">
      <strong>{lead}</strong>
      <div>
        <Select
          aria-label={lead}
          value={kind && offered.indexOf(kind)}
          onChange={({ target }) => onChange(newPart(offered[Number(target.value)] as Kind))}
        >
          {offered.map(({ words }, index) => (
            <option key={words} value={index}>
              {words}
            </option>
          ))}
        </Select>
        {kind?.blanks?.map((blank) => (
          <BlankEditor
            key={part.type + blank.field}
            blank={blank}
            label={blank.input === "text" && kind.blanks?.length === 2 ? blank.placeholder : kind.words}
            value={part[blank.field]}
            onChange={(value) => onChange({ ...part, [blank.field]: value })}
          />
        ))}
      </div>
      {onRemove && <IconButton icon={X} label={t("Remove this line")} onClick={onRemove} />}
    </div>
  );
}

interface BlankEditorProps {
  blank: Blank;
  label: string | undefined;
  value: unknown;
  onChange: (value: unknown) => void;
}

function BlankEditor({ blank: { input, placeholder }, label, value, onChange }: BlankEditorProps): ReactNode {
  const common = { "aria-label": label, required: true };
  if (input === "duration") return <Duration label={label} minutes={Number(value)} onChange={onChange} />;
  if (input === "long text")
    return <TextArea {...common} rows={3} value={String(value)} onChange={({ target }) => onChange(target.value)} />;
  if (!Array.isArray(input)) {
    const parse = (text: string): unknown => (input === "words" ? text.split(/[,、，]/) : text);
    return (
      <TextInput
        {...common}
        placeholder={placeholder}
        value={String(value)}
        onChange={({ target }) => onChange(parse(target.value))}
      />
    );
  }
  return (
    <Select {...common} value={String(value)} onChange={({ target }) => onChange(target.value)}>
      {!input.some(({ id }) => id === value) && <option value="" />}
      {input.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}

function Duration({
  label,
  minutes,
  onChange,
}: {
  label: string | undefined;
  minutes: number;
  onChange: (minutes: number) => void;
}): ReactNode {
  const [unit, setUnit] = useState(() => UNITS.findLast((each) => minutes % each.minutes === 0)?.minutes ?? 1);
  function changeUnit(next: number): void {
    onChange((minutes / unit) * next);
    setUnit(next);
  }
  return (
    <>
      <TextInput
        type="number"
        required
        min={1}
        aria-label={label}
        value={minutes / unit || ""}
        onChange={({ target }) => onChange(Number(target.value) * unit)}
      />
      <Select aria-label={t("Unit")} value={unit} onChange={({ target }) => changeUnit(Number(target.value))}>
        {UNITS.map((each) => (
          <option key={each.minutes} value={each.minutes}>
            {each.name}
          </option>
        ))}
      </Select>
    </>
  );
}
