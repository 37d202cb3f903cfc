/** Set as `data-tone`, it gives an element the colours `--tone` and `--tone-soft`. */
export type Tone = "neutral" | "accent" | "success" | "danger" | "info" | "note";
