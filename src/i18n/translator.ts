import { setupI18n } from "@lingui/core";
import { compileMessage } from "@lingui/message-utils/compileMessage";

/** Takes the English text, in ICU's message format, which is also its key in each catalogue. */
export type Translate = (message: string, values?: Record<string, unknown>) => string;

export function createTranslator(locale: string, messages: Record<string, string>): Translate {
  const i18n = setupI18n({ locale, messages: { [locale]: messages } });
  const compiled = new Map<string, ReturnType<typeof compileMessage>>();
  i18n.setMessagesCompiler((message) => {
    const tokens = compiled.get(message) ?? compileMessage(message);
    compiled.set(message, tokens);
    return tokens;
  });
  return (message, values) => i18n._(message, values);
}
