import english from "./locales/en.json";

export type Phrase = keyof typeof english;

export interface Language {
  /** For `lang` and for dates, such as `pt-BR`. */
  tag: string;
  rtl: boolean;
  /** The phrase, with `value` in place of its `{}`. */
  say(phrase: Phrase, value?: string | number): string;
}

/** English stands in for what is not translated. */
export function languageOf(tag = "en", translated?: typeof english): Language {
  const phrases = { ...english, ...translated };
  return {
    tag,
    rtl: tag.startsWith("ar"),
    say: (phrase, value) => phrases[phrase].replace("{}", () => String(value)),
  };
}
