import { readFileSync } from "node:fs";
import type { LanguageCode } from "../protocol/languages";
import ar from "./ar.json" with { type: "file" };
import de from "./de.json" with { type: "file" };
import es from "./es.json" with { type: "file" };
import fr from "./fr.json" with { type: "file" };
import ja from "./ja.json" with { type: "file" };
import pt from "./pt.json" with { type: "file" };
import type { Translate } from "./translator";

// Each is a path, so a catalogue takes no memory until it is used. It is read at once, since emails are written in a commit.
const FILES: Record<Exclude<LanguageCode, "en">, unknown> = { es, pt, fr, de, ja, ar };

const translators = new Map<LanguageCode, Translate>();

/** Call the result `t`: the check for missing translations looks for that name. */
export function translatorFor(language: LanguageCode): Translate {
  return translators.getOrInsertComputed(language, () => {
    const { createTranslator }: typeof import("./translator") = require("./translator");
    const catalogue = language === "en" ? {} : JSON.parse(readFileSync(String(FILES[language]), "utf8"));
    return createTranslator(language, catalogue);
  });
}
