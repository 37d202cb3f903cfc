import type english from "../locales/en.json";

const TRANSLATED = ["es", "pt", "fr", "de", "ja", "ar"];

/** No phrases for English, for a language without a translation, and where it cannot be fetched. */
export async function fetchPhrases(
  porchUrl: string,
  wanted: string,
): Promise<{ tag: string; phrases?: typeof english }> {
  try {
    const { language, baseName: tag } = new Intl.Locale(wanted.replaceAll("_", "-"));
    if (language === "en") return { tag };
    if (TRANSLATED.includes(language))
      return { tag, phrases: await (await fetch(`${porchUrl}/widget/locales/${language}.json`)).json() };
  } catch {
    // A malformed tag or a failed request must not cost the visitor their chat.
  }
  return { tag: "en" };
}
