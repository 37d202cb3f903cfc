import type { ReactNode } from "react";
import { t } from "../../i18n";
import { Field, TextInput } from "../../ui";

const SWATCHES = {
  Amber: "#f9b233",
  Coral: "#d1432b",
  Rose: "#c2255c",
  Violet: "#6d4ad1",
  Blue: "#2563eb",
  Teal: "#0f766e",
  Slate: "#475569",
};

interface ColorPickerProps {
  /** As typed, which may not be a colour yet. */
  text: string;
  color: string;
  onChange: (text: string) => void;
}

export function ColorPicker({ text, color, onChange }: ColorPickerProps): ReactNode {
  return (
    <Field label={t("Colour")} hint={t("Text on it turns black or white, whichever reads better.")}>
      <div className="widget-color">
        <input
          type="color"
          aria-label={t("Pick any shade")}
          value={color}
          onChange={(event) => onChange(event.target.value)}
        />
        <TextInput required spellCheck={false} value={text} onChange={(event) => onChange(event.target.value)} />
      </div>
      <div className="cluster">
        {Object.entries(SWATCHES).map(([name, swatch]) => (
          <button
            key={name}
            type="button"
            className="widget-swatch"
            style={{ background: swatch }}
            aria-label={name}
            aria-pressed={swatch === color}
            onClick={() => onChange(swatch)}
          />
        ))}
      </div>
    </Field>
  );
}
