import { foldLetters } from "../../protocol/fold";
import type { Condition, Rule } from "../../protocol/rules";
import type { Core } from "../core";
import { foldedWordsOf } from "../words";
import { type Situation, spaced } from "./facts";
import { loadRules } from "./manage";

export interface ReadyRule extends Rule {
  holds(situation: Situation): boolean;
}

export interface RuleSet {
  /** As the conversation is made, and so before it is handed out. */
  opening: ReadyRule[];
  /** On a customer's message. Of the `started` rules, those that need the first message are here. */
  onMessage: ReadyRule[];
  timed: ReadyRule[];
  /** The first word of each phrase that `written` rules look for. */
  keywords: Set<string>;
  /** Those of `onMessage` that can hold for a message with none of the keywords, as most messages are. */
  withoutKeywords: ReadyRule[];
}

/** Those that need no statement go first. */
const BY_COST: Condition["type"][] = ["application", "channel", "hours", "words", "page", "label", "attribute"];

/** An organization's enabled rules, from memory. */
export function ruleSetOf(core: Core, organizationId: string): RuleSet {
  return core.directory.kept(organizationId, () => {
    const ready = loadRules(core, organizationId)
      .filter(({ enabled }) => enabled)
      .map(compile);
    const { opening = [], onMessage = [], timed = [] } = Object.groupBy(ready, momentOf);
    // A program may tell the page only with the first message.
    const lateToo = ready.filter((rule) => onMessage.includes(rule) || (opening.includes(rule) && asksForPage(rule)));
    const keywords = new Set(lateToo.flatMap(keywordsOf));
    const withoutKeywords = lateToo.filter((rule) => keywordsOf(rule).length === 0);
    return { opening, onMessage: lateToo, timed, keywords, withoutKeywords };
  });
}

/** A reply belongs after the customer's first words, and those words would end a snooze or be refused once resolved. */
function momentOf({ trigger, conditions, actions }: Rule): "opening" | "onMessage" | "timed" {
  if ("minutes" in trigger) return "timed";
  const needsMessage = [...conditions, ...actions].some(({ type }) =>
    ["words", "reply", "snooze", "resolve"].includes(type),
  );
  return trigger.type === "started" && !needsMessage ? "opening" : "onMessage";
}

function keywordsOf({ trigger, conditions }: Rule): string[] {
  const phrases = conditions.flatMap((each) => (each.type === "words" && trigger.type === "written" ? each.words : []));
  return phrases.map((phrase) => foldedWordsOf(phrase)[0] ?? "");
}

function asksForPage({ conditions }: Rule): boolean {
  return conditions.some(({ type }) => type === "page");
}

function compile(rule: Rule): ReadyRule {
  const tests = rule.conditions.toSorted((a, b) => BY_COST.indexOf(a.type) - BY_COST.indexOf(b.type)).map(testFor);
  return { ...rule, holds: (situation) => tests.every((test) => test(situation)) };
}

function testFor(condition: Condition): (situation: Situation) => boolean {
  switch (condition.type) {
    case "application":
      return ({ chat }) => chat.applicationId === condition.applicationId;
    case "channel":
      return ({ chat }) => chat.channel === condition.channel;
    case "hours":
      return ({ isOfficeOpen }) => isOfficeOpen === condition.open;
    case "label":
      return ({ labelIds }) => labelIds.includes(condition.labelId);
    case "words": {
      const tests = condition.words.map(testForPhrase);
      return (situation) => tests.some((test) => test(situation));
    }
    case "page": {
      const part = foldLetters(condition.contains);
      return ({ page }) => page.includes(part);
    }
    case "attribute": {
      const [name, value] = [foldLetters(condition.name), foldLetters(condition.value)];
      return ({ attributes }) => attributes.get(name) === value;
    }
  }
}

/** Words leave signs out, so a phrase such as "C++" or "50%" must also stand in the text as it was typed. */
function testForPhrase(phrase: string): (situation: Situation) => boolean {
  const [whole, typed] = [spaced(phrase), foldLetters(phrase)];
  if (!/[\p{Sc}\p{Sm}#%&@]/u.test(phrase)) return ({ words }) => words.includes(whole);
  return (situation) => situation.words.includes(whole) && situation.folded.includes(typed);
}
