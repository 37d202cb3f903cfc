import type { LanguageCode } from "../../../protocol/languages";
import { baseLanguage, chooseLanguage } from "../../../protocol/languages";
import { readStored, writeStored } from "../state";

// Unit tests load this where there is no browser.
const preferred: readonly string[] = navigator.languages ?? [];

/** Chosen before anything is drawn, and kept for the life of the page. */
export const language: LanguageCode = chooseLanguage(readStored("language"), ...preferred);

/** For dates and numbers: the browser's own region, where it has one for this language. */
export const locale =
  preferred.find((tag) => baseLanguage(tag) === language) ?? (language === "en" ? "en-GB" : language);

/** Follows a profile's choice. The page loads again where that is another language, and the browser then remembers it. */
export function followLanguage(chosen: LanguageCode | null): void {
  const isKept = writeStored("language", chosen);
  if (isKept && chooseLanguage(chosen, ...preferred) !== language) location.reload();
}
