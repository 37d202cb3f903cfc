import * as z from "zod";
import { createTeam, deleteTeam, editTeam, listTeams } from "../core/assignment/teams";
import { success } from "../protocol/fields";
import { newTeam, team, teamEdit } from "../protocol/queue";
import { rest } from "./plugin";

export const teamRoutes = rest("Teams")
  .get("/teams", ({ core, actor }) => ({ teams: listTeams(core, actor) }), {
    staffOnly: true,
    response: z.object({ teams: z.array(team) }),
    detail: { summary: "List the teams" },
  })
  .post("/teams", async ({ core, actor, body, status }) => status(201, { team: await createTeam(core, actor, body) }), {
    staffOnly: true,
    body: newTeam,
    response: { 201: z.object({ team }) },
    failures: ["not_found", "unprocessable"],
    detail: { summary: "Add a team (admins)" },
  })
  .patch(
    "/teams/:id",
    async ({ core, actor, params, body }) => ({ team: await editTeam(core, actor, params.id, body) }),
    {
      staffOnly: true,
      body: teamEdit,
      response: z.object({ team }),
      detail: { summary: "Change a team (admins)" },
    },
  )
  .delete(
    "/teams/:id",
    async ({ core, actor, params }) => {
      await deleteTeam(core, actor, params.id);
      return { success: true as const };
    },
    { staffOnly: true, response: success, detail: { summary: "Delete a team (admins)" } },
  );
