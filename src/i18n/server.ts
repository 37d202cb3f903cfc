import type { LanguageCode } from "../protocol/languages";
import type { Translate } from "./translator";

// With `require`, nothing is loaded before it is needed, and yet an email can be written within a transaction.
const CATALOGUES: Record<LanguageCode, () => Record<string, string>> = {
  en: () => ({}),
  es: () => require("./es.json"),
  pt: () => require("./pt.json"),
  fr: () => require("./fr.json"),
  de: () => require("./de.json"),
  ja: () => require("./ja.json"),
  ar: () => require("./ar.json"),
};

const translators = new Map<LanguageCode, Translate>();

/** Call the result `t`: the check for missing translations looks for that name. */
export function translatorFor(language: LanguageCode): Translate {
  const { createTranslator }: typeof import("./translator") = require("./translator");
  return translators.getOrInsertComputed(language, () => createTranslator(language, CATALOGUES[language]()));
}
