import { expect, test } from "bun:test";
import { compileMessageOrThrow } from "@lingui/message-utils/compileMessage";
import { translatorFor } from "../../src/i18n/server";
import { messages, nodesOf, sources } from "./messages";

const OTHERS = ["es", "pt", "fr", "de", "ja", "ar"];

function placeholdersOf(tokens) {
  const names = tokens.flatMap((token) => {
    if (typeof token === "string" || token === "#") return [];
    const choices = Object.values(token[2] ?? {}).filter(Array.isArray);
    return [token[0], ...choices.flatMap(placeholdersOf)];
  });
  return [...new Set(names)].sort();
}

test.each(OTHERS)("%s has every text of the source, no other, and the same placeholders", async (language) => {
  const catalogue = await Bun.file(new URL(`../../src/i18n/${language}.json`, import.meta.url)).json();

  expect([...messages].filter((message) => !catalogue[message])).toEqual([]);
  expect(Object.keys(catalogue).filter((message) => !messages.has(message))).toEqual([]);
  for (const [message, translation] of Object.entries(catalogue)) {
    const [given, used] = [message, translation].map((text) => placeholdersOf(compileMessageOrThrow(text)));
    // A refusal's numbered parts may be left out, such as an id that means nothing to a person.
    const wanted = given.filter((name) => !/^\d$/.test(name) || used.includes(name));
    expect([message, used]).toEqual([message, wanted]);
  }
});

test("plurals follow the language", () => {
  const files = (language, count) =>
    translatorFor(language)("{count, plural, one {# file} other {# files}}", { count });
  expect([files("en", 1), files("fr", 0), files("de", 1200), files("ar", 2)]).toEqual([
    "1 file",
    "0 fichier",
    "1.200 Dateien",
    "ملفان",
  ]);
});

test("the inbox shows no words that bypass the catalogues", () => {
  const SPOKEN = /^(aria-label|title|label|placeholder|description|hint|alt)$/;
  const NOT_WORDS =
    /^(Porch|URL|returns|TLS|STARTTLS|INBOX|Authorization: Bearer …|X-App-Id|porch serve)$|^--|^https?:|example/;
  const bare = sources
    .filter(({ path }) => path.startsWith("web/inbox/"))
    .flatMap(({ path, tree }) =>
      [...nodesOf(tree)]
        .map((node) =>
          node.type === "JSXAttribute" && SPOKEN.test(node.name.name) ? node.value : node.type === "JSXText" && node,
        )
        .map((node) => (typeof node?.value === "string" ? node.value.trim() : ""))
        .filter((text) => /[a-z]{2}/i.test(text) && !NOT_WORDS.test(text))
        .map((text) => `${path}: ${text}`),
    );
  expect(bare).toEqual([]);
});

test("no translated text is compared or searched for, which would work in English alone", () => {
  const operandsOf = (node) => {
    if (/^[=!]==$/.test(node.operator)) return [node.left, node.right];
    return /^(includes|startsWith|endsWith|indexOf|has|get)$/.test(node.callee?.property?.name) ? node.arguments : [];
  };
  const compares = ({ tree }) => [...nodesOf(tree)].flatMap(operandsOf).some(({ callee }) => callee?.name === "t");
  expect(sources.filter(compares).map(({ path }) => path)).toEqual([]);
});
