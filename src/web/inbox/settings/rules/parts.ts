import { useApplications, useLabels, useStaff, useTeams } from "../../api";
import { t } from "../../i18n";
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
      { type: "started", words: t("a conversation starts") },
      { type: "written", words: t("a customer writes") },
      { type: "waited", words: t("a customer has waited for"), blanks: duration },
      { type: "quiet", words: t("a conversation has been quiet for"), blanks: duration },
    ],
    conditions: [
      {
        type: "words",
        words: t("the message has any of"),
        blanks: [{ field: "words", input: "words", placeholder: t("refund, money back") }],
      },
      {
        type: "page",
        words: t("the page's address contains"),
        blanks: [{ field: "contains", input: "text", placeholder: "/pricing" }],
      },
      { type: "hours", words: t("the office is closed"), fixed: { open: false } },
      { type: "hours", words: t("the office is open"), fixed: { open: true } },
      { type: "application", words: t("the application is"), blanks: choice("applicationId", useApplications()) },
      { type: "channel", words: t("the channel is"), blanks: choice("channel", optionsOf(CHANNEL_NAMES)) },
      { type: "label", words: t("it has the label"), blanks: labels },
      {
        type: "attribute",
        words: t("the contact has"),
        blanks: [
          { field: "name", input: "text", placeholder: t("Attribute") },
          { field: "value", input: "text", placeholder: t("Value") },
        ],
      },
    ],
    actions: [
      { type: "assign", words: t("assign it to"), blanks: choice("userId", useStaff()) },
      { type: "team", words: t("give it to the team"), blanks: choice("teamId", useTeams()) },
      { type: "label", words: t("add the label"), blanks: labels },
      { type: "priority", words: t("set its priority to"), blanks: choice("priority", optionsOf(PRIORITY_NAMES)) },
      { type: "snooze", words: t("snooze it for"), blanks: duration },
      { type: "resolve", words: t("resolve it") },
      { type: "reply", words: t("reply"), blanks: [{ field: "text", input: "long text" }] },
      { type: "askEmail", words: t("ask for an email address") },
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
    if (Array.isArray(input)) return input.find(({ id }) => id === value)?.name ?? t("(deleted)");
    return input === "duration" ? formatDuration(Number(value) * 60_000, 3, true) : `“${[value].flat().join(", ")}”`;
  });
  return `${words} ${values.join(" = ")}`.trim();
}
