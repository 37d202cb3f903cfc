import * as z from "zod";
import { appearanceOf, readAppearance, saveAppearance } from "../../core/widget/appearance";
import { appearance } from "../../protocol/widget";
import { rest } from "../plugin";

export const appearanceRoutes = rest("Appearance")
  .get(
    "/applications/:id/appearance",
    ({ core, actor, params }) => ({ appearance: readAppearance(core, actor, params.id) }),
    {
      staffOnly: true,
      response: z.object({ appearance }),
      detail: { summary: "Read how an application's widget looks" },
    },
  )
  .put(
    "/applications/:id/appearance",
    async ({ core, actor, params, body }) => {
      await saveAppearance(core, actor, params.id, body);
      return { appearance: appearanceOf(core, params.id) };
    },
    {
      staffOnly: true,
      body: appearance,
      response: z.object({ appearance }),
      detail: {
        summary: "Set how an application's widget looks",
        description: "Admins only. Visitors see it on their next page.",
      },
    },
  );
