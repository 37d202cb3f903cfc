import { publishedOf } from "../../core/articles/find";
import { timestamp } from "../../core/clock";
import { availabilityOf } from "../../core/hours/availability";
import { emailsReplies } from "../../core/notifications/email/kind";
import { photoIdsOf } from "../../core/pictures/pictures";
import { Refusal } from "../../core/refusal";
import { appearanceOf, DEFAULT_APPEARANCE } from "../../core/widget/appearance";
import { type Appearance, type WidgetSettings, widgetSettings } from "../../protocol/widget";
import { requireWidgetOrigin, widget } from "./plugin";

export const settingsRoutes = widget().get(
  "/settings/:appId",
  ({ core, site, files, notifications, request, params }) => {
    const application = core.directory.application(params.appId);
    if (!application) throw new Refusal("not_found", `Application ${params.appId} was not found.`);
    requireWidgetOrigin({ core, site, request }, application);
    const appearance = appearanceOf(core, application.id);
    const availability = availabilityOf(core, application.id);
    const abilities = {
      maxUploadBytes: files.limits.maxFileBytes,
      emailsReplies: emailsReplies(core, notifications.email, application.id),
    };
    const pictures = { logoId: application.logoId, photoIds: photoIdsOf(core, application.organizationId) };
    return {
      appearance,
      availability,
      sharedHistory: application.sharedHistory,
      hasArticles: publishedOf(core, application.id).count > 0,
      ...pictures,
      ...abilities,
      now: timestamp(core.clock),
      settings: forSdk(appearance),
    };
  },
  {
    anybody: true,
    response: widgetSettings,
    failures: ["origin_not_allowed"],
    detail: {
      summary: "Read how the widget looks, and whether someone is there",
      description: "It needs no headers and creates no visitor.",
    },
  },
);

/** The SDK keeps its own default for whatever is left out. It writes in white, which our default colour cannot carry. */
function forSdk({ color, title, greeting, position }: Appearance): WidgetSettings["settings"] {
  return {
    colors: color === DEFAULT_APPEARANCE.color ? {} : { primary: color, userBubble: color },
    header: { title: title ?? undefined, subtitle: greeting ?? undefined },
    position: { corner: `bottom-${position}` },
  };
}
