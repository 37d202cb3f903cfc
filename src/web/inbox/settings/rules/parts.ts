import { useApplications, useLabels, useStaff, useTeams } from "../../api";
import type { Option } from "../../queue/names";
import { CHANNEL_NAMES, optionsOf, PRIORITY_NAMES } from "../../queue/names";
import { formatDuration } from "../../ui";

/** A trigger, a condition or an action. */
export type Part = { type: string } & Record<string, unknown>;

export interface Blank {
  field: string;
  input: "text" | "long text" | "words" | "duration" | Option[];
  placeholder?: string;
}

/** One way to fill a place in a rule's sentence: its words, and the blanks after them. */
export interface Kind {
  type: string;
  words: string;
  blanks?: Blank[];
  /** What it has beside its blanks. */
  fixed?: Record<string, unknown>;
}

const duration: Blank[] = [{ field: "minutes", input: "duration" }];

export function useKinds(): Record<"triggers" | "conditions" | "actions", Kind[]> {
  const choice = (field: string, input: Option[]): Blank[] => [{ field, input }];
  const labels = choice("labelId", useLabels());
  return {
    triggers: [
      { type: "started", words: "a conversation starts" },
      { type: "written", words: "a customer writes" },
      { type: "waited", words: "a customer has waited for", blanks: duration },
      { type: "quiet", words: "a conversation has been quiet for", blanks: duration },
    ],
    conditions: [
      {
        type: "words",
        words: "the message has any of",
        blanks: [{ field: "words", input: "words", placeholder: "refund, money back" }],
      },
      {
        type: "page",
        words: "the page's address contains",
        blanks: [{ field: "contains", input: "text", placeholder: "/pricing" }],
      },
      { type: "hours", words: "the office is closed", fixed: { open: false } },
      { type: "hours", words: "the office is open", fixed: { open: true } },
      { type: "application", words: "the application is", blanks: choice("applicationId", useApplications()) },
      { type: "channel", words: "the channel is", blanks: choice("channel", optionsOf(CHANNEL_NAMES)) },
      { type: "label", words: "it has the label", blanks: labels },
      {
        type: "attribute",
        words: "the contact has",
        blanks: [
          { field: "name", input: "text", placeholder: "Attribute" },
          { field: "value", input: "text", placeholder: "Value" },
        ],
      },
    ],
    actions: [
      { type: "assign", words: "assign it to", blanks: choice("userId", useStaff()) },
      { type: "team", words: "give it to the team", blanks: choice("teamId", useTeams()) },
      { type: "label", words: "add the label", blanks: labels },
      { type: "priority", words: "set its priority to", blanks: choice("priority", optionsOf(PRIORITY_NAMES)) },
      { type: "snooze", words: "snooze it for", blanks: duration },
      { type: "resolve", words: "resolve it" },
      { type: "reply", words: "reply", blanks: [{ field: "text", input: "long text" }] },
      { type: "askEmail", words: "ask for an email address" },
    ],
  };
}

export function kindOf(kinds: Kind[], part: Part): Kind | undefined {
  return kinds.find(
    ({ type, fixed = {} }) =>
      type === part.type && Object.entries(fixed).every(([name, value]) => part[name] === value),
  );
}

/** There is nothing to choose from in one whose list is empty. */
export function isUsable({ blanks = [] }: Kind): boolean {
  return blanks.every(({ input }) => input.length > 0);
}

export function newPart({ type, fixed, blanks = [] }: Kind): Part {
  const start = ({ input }: Blank): unknown =>
    Array.isArray(input) ? input[0]?.id : input === "duration" ? 10 : input === "words" ? [] : "";
  return { type, ...fixed, ...Object.fromEntries(blanks.map((blank) => [blank.field, start(blank)])) };
}

export function describePart(kinds: Kind[], part: Part): string {
  const { words = "", blanks = [] } = kindOf(kinds, part) ?? {};
  const values = blanks.map(({ field, input }) => {
    const value = part[field];
    if (Array.isArray(input)) return input.find(({ id }) => id === value)?.name ?? "(deleted)";
    return input === "duration" ? formatDuration(Number(value) * 60_000) : `“${[value].flat().join(", ")}”`;
  });
  return `${words} ${values.join(" = ")}`.trim();
}
