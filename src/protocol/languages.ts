// No imports: pages that must stay small bundle this file.

/** Each under its own name. */
export const LANGUAGES = {
  en: "English",
  es: "Español",
  pt: "Português",
  fr: "Français",
  de: "Deutsch",
  ja: "日本語",
  ar: "العربية",
};
export type LanguageCode = keyof typeof LANGUAGES;

/** The first of these tags, such as `pt-BR`, whose language Porch speaks. */
export function chooseLanguage(...tags: (string | null | undefined)[]): LanguageCode {
  return (tags.map(baseLanguage).find((code) => Object.hasOwn(LANGUAGES, code)) ?? "en") as LanguageCode;
}

export function baseLanguage(tag: string | null | undefined): string {
  return /^\s*([a-z]{2,3})(?![a-z])/.exec(tag?.toLowerCase() ?? "")?.[1] ?? "";
}

export function directionOf(tag: string): "rtl" | "ltr" {
  return ["ar", "fa", "he", "ur"].includes(baseLanguage(tag)) ? "rtl" : "ltr";
}
