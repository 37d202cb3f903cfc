import { $getSelection } from "lexical";
import { t } from "../i18n";
import { matchKey } from "../ui";
import type { Suggester } from "./suggestions";

export interface Colleague {
  id: string;
  name: string;
}

/** A mention is plain text, so it reads the same in every client. */
export function suggestColleagues(colleagues: readonly Colleague[]): Suggester {
  return {
    label: t("Colleagues"),
    marks: "@＠",
    find: (query) =>
      colleagues
        .filter(({ name }) =>
          matchKey(name)
            .split(/\s+/)
            .some((word) => word.startsWith(matchKey(query))),
        )
        .map(({ id, name }) => ({ id, title: `@${name}`, $insert: () => $getSelection()?.insertText(`@${name} `) })),
  };
}
