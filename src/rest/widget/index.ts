import * as z from "zod";
import type { Visitor } from "../../core/actor";
import type { Core } from "../../core/core";
import { requestTranscript } from "../../core/notifications/email/transcript";
import { attendanceOf } from "../../core/widget/answering";
import { identify } from "../../core/widget/identify";
import { wantsPlainText } from "../../core/widget/sdk-compat";
import { bodyOf } from "../../http/plugin";
import type { Message } from "../../protocol/messages";
import { eventWithPlainText, withPlainText } from "../../protocol/plain-text";
import type { ServerEvent } from "../../protocol/server-events";
import { attendance, identity, identityClaim } from "../../protocol/widget";
import { sharedHandoverRoute } from "../bots";
import { sharedConversationRoutes } from "../conversations";
import { sharedFileRoutes } from "../files";
import { sharedMessageRoutes } from "../messages";
import type { RestPlugin } from "../plugin";
import { sharedRatingRoutes } from "../ratings";
import { widgetConversationRoutes } from "./conversations";
import { widget } from "./plugin";
import { settingsRoutes } from "./settings";

const visitorRoutes = widget()
  .post("/identify", async ({ core, actor, body }) => ({ identity: await identify(core, actor, body) }), {
    visitorOnly: true,
    body: identityClaim,
    response: z.object({ identity }),
    detail: {
      summary: "Tell staff who this visitor is",
      description: "A field that is left out stays as it was; null clears it. A wrong `hmac` or `token` is 403.",
    },
  })
  .get("/conversations/:id/presence", ({ core, actor, params }) => attendanceOf(core, actor, params.id), {
    visitorOnly: true,
    response: attendance,
    detail: { summary: "Read whether the person who has this conversation is there" },
  })
  .post(
    "/conversations/:id/transcript",
    async ({ core, notifications, actor, params }) => ({
      to: await requestTranscript(core, notifications.email, actor, params.id),
    }),
    {
      visitorOnly: true,
      response: z.object({ to: z.string() }),
      failures: ["conflict", "unprocessable"],
      detail: { summary: "Have the conversation emailed to my address, once for each reply from staff" },
    },
  )
  .post(
    "/ws-token",
    async ({ core, tokens, actor, request }) => {
      const options = { origin: request.headers.get("origin"), plainText: wantsPlainText(core, actor) };
      return { token: await tokens.issue(actor, options) };
    },
    {
      visitorOnly: true,
      response: z.object({ token: z.string() }),
      detail: {
        summary: "Get a token for the WebSocket",
        description: "It opens any number of sockets at `/api/v1/ws?token=…` for an hour.",
      },
    },
  );

/** Where the application wants it, the messages in an answer become plain text. */
const inPlainText = () =>
  widget().onAfterHandle(({ core, actor, responseValue }: { core: Core; actor?: Visitor; responseValue: unknown }) => {
    if (!actor || !wantsPlainText(core, actor)) return;
    const answer = bodyOf(responseValue) as { message?: Message; events?: ServerEvent[] };
    if (answer.message) answer.message = withPlainText(answer.message);
    if (answer.events) answer.events = answer.events.map(eventWithPlainText);
  });

export const widgetRoutes = [
  settingsRoutes,
  visitorRoutes,
  widgetConversationRoutes,
  // The keyed API's routes again. Their types go on saying `/api/v1`, which only the inbox reads.
  ...[sharedConversationRoutes, sharedFileRoutes, sharedRatingRoutes, sharedHandoverRoute].map((add) =>
    add(widget() as unknown as RestPlugin),
  ),
  sharedMessageRoutes(inPlainText() as unknown as RestPlugin),
] as const;
