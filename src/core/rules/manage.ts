import { eq, getTableColumns } from "drizzle-orm";
import type { NewRule, Rule, RuleEdit } from "../../protocol/rules";
import { MAX_RULES } from "../../protocol/rules";
import { unknownVariable, VARIABLE_NAMES } from "../../protocol/variables";
import { rules } from "../../store/schema/queue";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { findApplication } from "../applications/find";
import { findTeam } from "../assignment/teams";
import type { Core } from "../core";
import { findLabel, listLabels } from "../labels/labels";
import { invalid, Refusal } from "../refusal";
import { findColleague } from "../users/users";
import { foldedWordsOf } from "../words";

/** In the order in which they run. */
export function loadRules(core: Core, organizationId: string): Rule[] {
  const { organizationId: owner, position, ...columns } = getTableColumns(rules);
  return core.db.select(columns).from(rules).where(eq(owner, organizationId)).orderBy(position).all();
}

export function listRules(core: Core, admin: Staff): Rule[] {
  requireAdmin(admin);
  return loadRules(core, admin.organizationId);
}

export function createRule(core: Core, admin: Staff, fields: NewRule): Promise<Rule> {
  const rule = { id: crypto.randomUUID(), ...fields };
  return change(core, admin, (tx, all) => {
    if (all.length >= MAX_RULES)
      throw new Refusal("unprocessable", `An organization can have ${MAX_RULES} rules. Delete one first.`);
    requireSound(core, admin, rule);
    tx.db
      .insert(rules)
      .values({ ...rule, organizationId: admin.organizationId, position: MAX_RULES })
      .run();
    putInOrder(tx, [...all, rule]);
    return rule;
  });
}

export function editRule(core: Core, admin: Staff, id: string, { position, ...edit }: RuleEdit): Promise<Rule> {
  return change(core, admin, (tx, all) => {
    const rule = { ...findRule(all, id), ...edit };
    // Only what is given, so that a rule whose label has been deleted can still be switched off.
    requireSound(core, admin, { conditions: [], actions: [], ...edit });
    tx.db.update(rules).set(rule).where(eq(rules.id, id)).run();
    if (position !== undefined) putInOrder(tx, all.filter((other) => other.id !== id).toSpliced(position, 0, rule));
    return rule;
  });
}

export function deleteRule(core: Core, admin: Staff, id: string): Promise<void> {
  return change(
    core,
    admin,
    (tx, all) =>
      void tx.db
        .delete(rules)
        .where(eq(rules.id, findRule(all, id).id))
        .run(),
  );
}

function change<Result>(core: Core, admin: Staff, work: (tx: Transaction, all: Rule[]) => Result): Promise<Result> {
  return core.writer.commit((tx) => {
    core.directory.refreshAfter(tx);
    return work(tx, listRules(core, admin));
  });
}

function findRule(all: Rule[], id: string): Rule {
  const rule = all.find((each) => each.id === id);
  if (!rule) throw new Refusal("not_found", `Rule ${id} was not found.`);
  return rule;
}

function putInOrder(tx: Transaction, all: Rule[]): void {
  for (const [position, { id }] of all.entries()) tx.db.update(rules).set({ position }).where(eq(rules.id, id)).run();
}

function requireSound(core: Core, admin: Staff, { conditions, actions }: Pick<Rule, "conditions" | "actions">): void {
  for (const part of [...conditions, ...actions]) {
    if ("applicationId" in part) findApplication(core, admin, part.applicationId);
    if ("labelId" in part) findLabel(listLabels(core, admin), part.labelId);
    if ("userId" in part) findColleague(core, admin.organizationId, part.userId);
    if ("teamId" in part) findTeam(core, admin, part.teamId);
    if ("words" in part && part.words.some((each) => foldedWordsOf(each).length === 0)) {
      throw invalid("words", "must each have a letter, a digit or an emoji");
    }
    const unknown = "text" in part && unknownVariable(part.text);
    if (unknown)
      throw invalid("text", `has the unknown variable ${unknown}. The known ones are ${VARIABLE_NAMES.join(", ")}`);
  }
}
