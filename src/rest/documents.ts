import * as z from "zod";
import type { DocumentStore } from "../core/documents/document-store";
import { visitorOrStaff } from "../http/access";
import { BYTES, download, uploadIn } from "../http/file-transfer";
import { type Route, route } from "../http/route";
import { messageDocument } from "../protocol/messages";

export function documentRoutes(documents: DocumentStore): Route[] {
  return [
    route({
      method: "PUT",
      path: "/conversations/:id/documents/:documentId",
      summary: "Upload the bytes of a document that my message named",
      description: "An upload that broke off can be sent again.",
      access: visitorOrStaff,
      consumes: BYTES,
      response: z.object({ document: messageDocument }),
      failures: ["payload_too_large", "conflict"],
      async handle(call) {
        const address = { conversationId: call.params.id, documentId: call.params.documentId };
        const { messageId, createdAt, ...document } = await documents.upload(call.actor, address, uploadIn(call));
        return { document };
      },
    }),

    route({
      method: "GET",
      path: "/conversations/:id/documents/:documentId",
      summary: "Download a document",
      access: visitorOrStaff,
      response: BYTES,
      async handle(call) {
        const address = { conversationId: call.params.id, documentId: call.params.documentId };
        return download(call, await documents.open(call.actor, address));
      },
    }),

    route({
      method: "GET",
      path: "/upload-limits",
      summary: "Ask how much I may upload",
      access: visitorOrStaff,
      response: z.object({
        maxFileBytes: z.int(),
        remainingBytes: z.int().nullable().describe("What is left of a visitor's quota. Null for staff."),
      }),
      handle: ({ actor }) => documents.allowanceOf(actor),
    }),
  ];
}
