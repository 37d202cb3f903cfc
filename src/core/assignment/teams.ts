import { and, eq } from "drizzle-orm";
import type { Team, TeamEdit } from "../../protocol/queue";
import { conversations } from "../../store/schema/conversations";
import { teamMembers, teams } from "../../store/schema/queue";
import type { Transaction } from "../../store/writer";
import type { Staff } from "../actor";
import { requireAdmin } from "../actor";
import { findChat } from "../chats/access";
import { conversationChanged } from "../conversations/changed";
import { readQueue } from "../conversations/list";
import type { Core } from "../core";
import { Refusal } from "../refusal";
import { findColleague } from "../users/users";

const MAX_TEAMS = 100;

export function listTeams(core: Core, { organizationId }: Pick<Staff, "organizationId">): Team[] {
  const all = core.db.select().from(teams).where(eq(teams.organizationId, organizationId)).all();
  return all
    .map(({ id, name }) => ({ id, name, memberIds: teamMemberIds(core, id) }))
    .sort((a, b) => a.name.localeCompare(b.name));
}

export function findTeam(core: Core, { organizationId }: Pick<Staff, "organizationId">, id: string): Team {
  const team = core.db
    .select()
    .from(teams)
    .where(and(eq(teams.id, id), eq(teams.organizationId, organizationId)))
    .get();
  if (!team) throw new Refusal("not_found", `Team ${id} was not found.`, { field: "teamId" });
  return { id, name: team.name, memberIds: teamMemberIds(core, id) };
}

export function teamMemberIds(core: Core, teamId: string): string[] {
  return core.db
    .select()
    .from(teamMembers)
    .where(eq(teamMembers.teamId, teamId))
    .all()
    .map(({ userId }) => userId);
}

export function createTeam(core: Core, admin: Staff, fields: Omit<Team, "id">): Promise<Team> {
  requireAdmin(admin);
  return core.writer.commit((tx) => {
    if (listTeams(core, admin).length >= MAX_TEAMS) {
      throw new Refusal("unprocessable", `An organization can have ${MAX_TEAMS} teams. Delete one first.`);
    }
    return save(core, tx, admin, { id: crypto.randomUUID(), ...fields });
  });
}

export function editTeam(core: Core, admin: Staff, id: string, edit: TeamEdit): Promise<Team> {
  requireAdmin(admin);
  return core.writer.commit((tx) => save(core, tx, admin, { ...findTeam(core, admin, id), ...edit }));
}

/** Its conversations are then in no team. */
export function deleteTeam(core: Core, admin: Staff, id: string): Promise<void> {
  requireAdmin(admin);
  return core.writer.commit((tx) => {
    findTeam(core, admin, id);
    for (const place of readQueue(
      core,
      { organizationId: admin.organizationId, teamId: id },
      Number.MAX_SAFE_INTEGER,
    )) {
      const chat = findChat(core, admin, place.id);
      tx.db.update(conversations).set({ teamId: null }).where(eq(conversations.key, chat.key)).run();
      if (chat.status === "closed") core.cache.changed(tx, chat.id, "conversation:updated");
      else conversationChanged(core, tx, chat);
    }
    tx.db.delete(teams).where(eq(teams.id, id)).run();
  });
}

export function leaveTeams(tx: Transaction, userId: string): void {
  tx.db.delete(teamMembers).where(eq(teamMembers.userId, userId)).run();
}

function save(core: Core, tx: Transaction, admin: Staff, { id, name, memberIds }: Team): Team {
  const { organizationId } = admin;
  const taken = listTeams(core, admin).find(
    (other) => other.id !== id && other.name.toLowerCase() === name.toLowerCase(),
  );
  if (taken) throw new Refusal("conflict", `There is already a team named ${taken.name}.`, { field: "name" });
  tx.db
    .insert(teams)
    .values({ id, organizationId, name })
    .onConflictDoUpdate({ target: teams.id, set: { name } })
    .run();
  tx.db.delete(teamMembers).where(eq(teamMembers.teamId, id)).run();
  for (const userId of new Set(memberIds)) {
    tx.db
      .insert(teamMembers)
      .values({ teamId: id, userId: findColleague(core, organizationId, userId).id })
      .run();
  }
  return findTeam(core, admin, id);
}
