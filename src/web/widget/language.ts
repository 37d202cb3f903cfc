import english from "./locales/en.json";

export type Phrase = keyof typeof english;

export interface Language {
  /** For `lang` and for dates, such as `pt-BR`. */
  tag: string;
  rtl: boolean;
  /** The phrase, with `value` in place of its `{}`. */
  say(phrase: Phrase, value?: string | number): string;
}

const TRANSLATED = ["es", "pt", "fr", "de", "ja", "ar"];

export function languageOf(tag = "en", phrases = english): Language {
  return {
    tag,
    rtl: tag.startsWith("ar"),
    say: (phrase, value) => phrases[phrase].replace("{}", () => String(value)),
  };
}

/** English when there is no translation, or it cannot be fetched. */
export async function loadLanguage(porchUrl: string, wanted: string): Promise<Language> {
  try {
    const { language, baseName } = new Intl.Locale(wanted.replaceAll("_", "-"));
    if (language === "en") return languageOf(baseName);
    if (TRANSLATED.includes(language)) {
      const response = await fetch(`${porchUrl}/widget/locales/${language}.json`);
      return languageOf(baseName, { ...english, ...(await response.json()) });
    }
  } catch {
    // A malformed tag or a failed request must not cost the visitor their chat.
  }
  return languageOf();
}
