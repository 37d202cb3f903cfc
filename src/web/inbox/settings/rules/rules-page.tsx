import { ArrowUp, Zap } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import type { Rule, RuleEdit } from "../../../../protocol/rules";
import { api, reread, useMe } from "../../api";
import { t } from "../../i18n";
import { Button, formatList, IconButton, Row, RowList, Section, Switch, toastError } from "../../ui";
import { ListPage, RowTools } from "../list-page";
import { useList } from "../use-list";
import { describePart, useKinds } from "./parts";
import type { RuleDraft } from "./rule-dialog";
import { RuleDialog } from "./rule-dialog";

export default function RulesPage(): ReactNode {
  const query = useList<Rule>("/rules", "rules");
  const rules = query.data ?? [];
  const describe = useSentence();
  const change = ({ id }: Rule, edit: RuleEdit): Promise<void> =>
    api.patch(`/rules/${id}`, edit).then(() => reread("rules"), toastError);
  return (
    <ListPage
      title={t("Rules")}
      description={t("They run from the top down, and what one does never sets off another.")}
      query={query}
      newLabel={t("New rule")}
      empty={{ icon: Zap, title: t("No rules yet"), text: t("Switch one of these on, or write your own.") }}
      row={(rule, edit) => {
        const { name } = rule;
        const position = rules.indexOf(rule);
        return (
          <Row
            key={rule.id}
            title={<bdi>{name}</bdi>}
            description={describe(rule)}
            leading={
              <Switch
                label={<span className="visually-hidden">{name}</span>}
                checked={rule.enabled}
                onChange={({ target }) => change(rule, { enabled: target.checked })}
              />
            }
          >
            {position > 0 && (
              <IconButton
                icon={ArrowUp}
                size="sm"
                label={t("Move {name} up", { name })}
                onClick={() => change(rule, { position: position - 1 })}
              />
            )}
            <RowTools name={name} path={`/rules/${rule.id}`} onEdit={edit}>
              {t("What it has done stays as it is.")}
            </RowTools>
          </Row>
        );
      }}
      dialog={(rule, onClose) => <RuleDialog rule={rule} onClose={onClose} />}
    >
      {query.data && <ReadyMade taken={rules.map(({ name }) => name)} />}
    </ListPage>
  );
}

function useSentence(): (rule: RuleDraft) => string {
  const kinds = useKinds();
  return ({ trigger, conditions, actions }) => {
    const when = describePart(kinds.triggers, trigger);
    const [tests, deeds] = [
      conditions.map((part) => describePart(kinds.conditions, part)),
      actions.map((part) => describePart(kinds.actions, part)),
    ].map(formatList);
    return tests
      ? t("When {when}, if {tests}, {deeds}.", { when, tests, deeds })
      : t("When {when}, {deeds}.", { when, deeds });
  };
}

/** Each opens in the form first, since its words and its people are the team's to choose. */
function ReadyMade({ taken }: { taken: string[] }): ReactNode {
  const [chosen, setChosen] = useState<RuleDraft>();
  const describe = useSentence();
  const all: RuleDraft[] = [
    {
      name: t("Acknowledge out of hours"),
      trigger: { type: "started" },
      conditions: [{ type: "hours", open: false }],
      actions: [
        {
          type: "reply",
          text: t("Thank you for your message. We are closed right now, and will reply once we are back."),
        },
        { type: "askEmail" },
      ],
    },
    {
      name: t("Resolve after three quiet days"),
      trigger: { type: "quiet", minutes: 3 * 1440 },
      conditions: [],
      actions: [{ type: "resolve" }],
    },
    {
      name: t("Route by page"),
      trigger: { type: "started" },
      conditions: [{ type: "page", contains: "/pricing" }],
      actions: [{ type: "assign", userId: useMe().id }],
    },
  ];
  const offered = all.filter(({ name }) => !taken.includes(name));
  if (offered.length === 0) return null;
  return (
    <Section title={t("Ready-made")}>
      <RowList label={t("Ready-made rules")}>
        {offered.map((rule) => (
          <Row key={rule.name} title={rule.name} description={describe(rule)}>
            <Button size="sm" onClick={() => setChosen(rule)}>
              {t("Switch on…")}
            </Button>
          </Row>
        ))}
      </RowList>
      {chosen && <RuleDialog rule={chosen} onClose={() => setChosen(undefined)} />}
    </Section>
  );
}
