import * as z from "zod";
import { changeMyPhoto, findPicture, MAX_PORTRAIT_BYTES, setLogo } from "../core/pictures/pictures";
import { readBytes } from "../http/body";
import { id } from "../protocol/fields";
import { rest } from "./plugin";

const upload = { staffOnly: true, consumes: "image/*", response: z.object({ pictureId: id.nullable() }) } as const;
const removal = { staffOnly: true, response: upload.response } as const;

export const pictureRoutes = rest("Appearance")
  .get(
    "/pictures/:id",
    ({ core, params }) => {
      const { bytes, type } = findPicture(core, params.id);
      const headers = {
        "content-type": type,
        "cache-control": "public, max-age=31536000, immutable",
        "content-security-policy": "default-src 'none'; sandbox",
        "cross-origin-resource-policy": "cross-origin",
        "x-content-type-options": "nosniff",
      };
      return new Response(bytes as BodyInit, { headers });
    },
    { anybody: true, produces: "image/*", detail: { summary: "Get a logo, a staff photo or an article's picture" } },
  )
  .put(
    "/applications/:id/logo",
    async ({ core, actor, params, request }) => ({
      pictureId: await setLogo(core, actor, params.id, await readBytes(request, MAX_PORTRAIT_BYTES)),
    }),
    { ...upload, failures: ["payload_too_large"], detail: { summary: "Set the logo that the widget shows (admins)" } },
  )
  .delete(
    "/applications/:id/logo",
    async ({ core, actor, params }) => ({ pictureId: await setLogo(core, actor, params.id, null) }),
    { ...removal, detail: { summary: "Remove the logo (admins)" } },
  )
  .put(
    "/me/photo",
    async ({ core, actor, request }) => ({
      pictureId: await changeMyPhoto(core, actor, await readBytes(request, MAX_PORTRAIT_BYTES)),
    }),
    { ...upload, failures: ["payload_too_large"], detail: { summary: "Set the photo that visitors see of me" } },
  )
  .delete("/me/photo", async ({ core, actor }) => ({ pictureId: await changeMyPhoto(core, actor, null) }), {
    ...removal,
    detail: { summary: "Remove my photo" },
  });
