import { createElement, Fragment, type ReactNode } from "react";
import { createTranslator, type Translate } from "../../../i18n/translator";
import type { LanguageCode } from "../../../protocol/languages";
import { language, locale } from "./language";

export { followLanguage, language, locale } from "./language";

const CATALOGUES: Record<LanguageCode, () => Promise<{ default: Record<string, string> }>> = {
  en: async () => ({ default: {} }),
  es: () => import("../../../i18n/es.json"),
  pt: () => import("../../../i18n/pt.json"),
  fr: () => import("../../../i18n/fr.json"),
  de: () => import("../../../i18n/de.json"),
  ja: () => import("../../../i18n/ja.json"),
  ar: () => import("../../../i18n/ar.json"),
};

/** Awaited here, so that every module can translate as it loads. English stands in if it cannot be fetched. */
export const { default: catalogue } = await CATALOGUES[language]().catch(CATALOGUES.en);

export const t: Translate = createTranslator(locale, catalogue);

/** As `t`, for a sentence that has elements in it. */
export function tx(message: string, values: Record<string, ReactNode>): ReactNode {
  const names = Object.keys(values);
  const marks = names.map((name, index) => [name, typeof values[name] === "number" ? values[name] : `\0${index}\0`]);
  const parts = t(message, Object.fromEntries(marks)).split("\0");
  return createElement(
    Fragment,
    null,
    ...parts.map((part, index) => (index % 2 === 0 ? part : values[names[Number(part)] ?? ""])),
  );
}
