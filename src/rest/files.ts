import * as z from "zod";
import { BYTES, download, uploadIn } from "../http/file-transfer";
import { messageFile } from "../protocol/messages";
import { type RestPlugin, rest } from "./plugin";

/** Also served under `/widget`. */
export const sharedFileRoutes = (plugin: RestPlugin) =>
  plugin
    .put(
      "/conversations/:id/documents/:documentId",
      async (call) => {
        const address = { conversationId: call.params.id, documentId: call.params.documentId };
        const { messageId, createdAt, isOriginal, ...document } = await call.files.upload(
          call.actor,
          address,
          uploadIn(call),
        );
        return { document };
      },
      {
        visitorOrStaff: true,
        consumes: BYTES,
        response: z.object({ document: messageFile }),
        failures: ["payload_too_large", "conflict"],
        detail: {
          summary: "Upload the bytes of a file that my message named",
          description: "An upload that broke off can be sent again.",
        },
      },
    )
    .get(
      "/conversations/:id/documents/:documentId",
      async (call) => {
        const address = { conversationId: call.params.id, documentId: call.params.documentId };
        return download(call, await call.files.open(call.actor, address));
      },
      { participant: true, produces: BYTES, detail: { summary: "Download a file" } },
    )
    .get("/upload-limits", ({ files, actor }) => files.allowanceOf(actor), {
      visitorOrStaff: true,
      response: z.object({
        maxFileBytes: z.int(),
        remainingBytes: z.int().nullable().describe("What is left of a visitor's quota. Null for staff."),
      }),
      detail: { summary: "Ask how much I may upload" },
    });

export const fileRoutes = sharedFileRoutes(rest("Files"));
