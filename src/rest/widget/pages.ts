import { Refusal } from "../../core/refusal";
import { appearanceOf } from "../../core/widget/appearance";
import { demoPage, demoStyles } from "../../pages/demo-page";
import { atRoot } from "../plugin";

const SDK_LAUNCHER = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 96 96">
<circle cx="48" cy="48" r="32" fill="#221d18"/>
<path d="M48 34a14 14 0 1 1 0 28H34V48a14 14 0 0 1 14-14z" fill="#f9b233"/>
</svg>`;

export const widgetPageRoutes = atRoot()
  .get(
    "/demo/:appId",
    ({ core, site, params }) => {
      const application = core.directory.application(params.appId);
      if (!application) throw new Refusal("not_found", `Application ${params.appId} was not found.`);
      const { id: applicationId, name } = application;
      const { position } = appearanceOf(core, applicationId);
      return demoPage({ applicationId, name, position, porchUrl: site.url, basePath: site.basePath });
    },
    { anybody: true },
  )
  .get("/demo.css", demoStyles, { anybody: true })
  // The published SDK asks for this path. Browsers go by the media type, not the extension.
  .get(
    "/brand/logo.png",
    () =>
      new Response(SDK_LAUNCHER, {
        headers: { "Content-Type": "image/svg+xml", "Cross-Origin-Resource-Policy": "cross-origin" },
      }),
    { anybody: true },
  );
