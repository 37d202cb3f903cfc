import * as z from "zod";
import { readAppearance, saveAppearance } from "../../core/widget/appearance";
import { staffOnly } from "../../http/access";
import { type Route, route } from "../../http/route";
import { appearance } from "../../protocol/widget";

export const appearanceRoutes: Route[] = [
  route({
    method: "GET",
    path: "/applications/:id/appearance",
    summary: "Read how an application's widget looks",
    access: staffOnly,
    response: z.object({ appearance }),
    handle: ({ core, actor, params }) => ({ appearance: readAppearance(core, actor, params.id) }),
  }),

  route({
    method: "PUT",
    path: "/applications/:id/appearance",
    summary: "Set how an application's widget looks",
    description: "Admins only. Visitors see it on their next page.",
    access: staffOnly,
    body: appearance,
    response: z.object({ appearance }),
    async handle({ core, actor, params, body }) {
      await saveAppearance(core, actor, params.id, body);
      return { appearance: body };
    },
  }),
];
