import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { NewRule } from "../../../../protocol/rules";
import { api, reread } from "../../api";
import { t } from "../../i18n";
import { Button, Dialog, Field, Form, TextInput, useForm } from "../../ui";
import { VariablesHint } from "../variables-hint";
import { PartEditor } from "./part-editor";
import type { Kind, Part } from "./parts";
import { isUsable, newPart, useKinds } from "./parts";
import "./rules.css";

export interface RuleDraft {
  id?: string;
  name: string;
  trigger: Part;
  conditions: Part[];
  actions: Part[];
}

const BLANK_RULE: RuleDraft = {
  name: "",
  trigger: { type: "started" },
  conditions: [],
  actions: [{ type: "priority", priority: "high" }],
};

export function RuleDialog({ rule = BLANK_RULE, onClose }: { rule?: RuleDraft; onClose: () => void }): ReactNode {
  const kinds = useKinds();
  const form = useForm(rule, async ({ id, conditions, ...fields }) => {
    const tidy = (part: Part): Part =>
      Array.isArray(part.words) ? { ...part, words: part.words.filter((each) => each.trim()) } : part;
    const body = { ...fields, conditions: conditions.map(tidy) } as NewRule;
    await (id ? api.patch(`/rules/${id}`, body) : api.post("/rules", body));
    await reread("rules");
    onClose();
  });
  const { values } = form;

  const lines = (list: "conditions" | "actions", lead: string, addLabel: string): ReactNode => (
    <>
      {values[list].map((part, index) => (
        <PartEditor
          // biome-ignore lint/suspicious/noArrayIndexKey: a line has nothing else that stays while it is edited
          key={index}
          lead={index === 0 ? lead : t("and")}
          kinds={kinds[list]}
          part={part}
          onChange={(changed) => form.set(list, values[list].with(index, changed))}
          onRemove={
            list === "conditions" || values.actions.length > 1
              ? () => form.set(list, values[list].toSpliced(index, 1))
              : undefined
          }
        />
      ))}
      <Button
        size="sm"
        variant="ghost"
        icon={Plus}
        onClick={() => form.set(list, [...values[list], newPart(kinds[list].find(isUsable) as Kind)])}
      >
        {addLabel}
      </Button>
    </>
  );

  return (
    <Dialog title={rule.id ? t("Edit rule") : t("New rule")} size="lg" onClose={onClose}>
      <Form form={form} submitLabel={t("Save")} onCancel={onClose}>
        <Field label={t("Name")} hint={t("The timeline shows it whenever the rule acts.")}>
          <TextInput required autoFocus autoComplete="off" {...form.field("name")} />
        </Field>
        <div className="rule-sentence">
          <PartEditor
            lead={t("When")}
            kinds={kinds.triggers}
            part={values.trigger}
            onChange={(part) => form.set("trigger", part)}
          />
          {lines("conditions", t("if"), t("Add a condition"))}
          {lines("actions", t("then"), t("Add an action"))}
        </div>
        {values.actions.some(({ type }) => type === "reply") && <VariablesHint />}
      </Form>
    </Dialog>
  );
}
