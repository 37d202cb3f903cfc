import type { DocumentStore } from "../core/documents/document-store";
import { findDocument } from "../core/documents/find";
import { staffOnly } from "../http/access";
import { BYTES, download, uploadIn } from "../http/file-transfer";
import { type Route, route } from "../http/route";
import { answerWith, documentResource } from "../protocol/jsonapi";
import { Presenter } from "./presenter";
import { parameters } from "./query";
import { toDocument } from "./resources";

export function documentRoutes(documents: DocumentStore): Route[] {
  return [
    route({
      method: "GET",
      path: "/message_documents/:id",
      summary: "Get a document's name, size and upload status",
      access: staffOnly,
      query: parameters({}),
      response: answerWith(documentResource),
      handle(call) {
        const { document } = findDocument(call.core, call.actor, { documentId: call.params.id });
        return new Presenter(call, "message_document").answer(toDocument(document, document.messageId));
      },
    }),

    route({
      method: "PUT",
      path: "/message_documents/:id/content",
      summary: "Upload the bytes of a document that my message named",
      description: "An upload that broke off can be sent again.",
      access: staffOnly,
      query: parameters({}),
      consumes: BYTES,
      response: answerWith(documentResource),
      failures: ["payload_too_large", "conflict"],
      async handle(call) {
        const presenter = new Presenter(call, "message_document");
        const document = await documents.upload(call.actor, { documentId: call.params.id }, uploadIn(call));
        return presenter.answer(toDocument(document, document.messageId));
      },
    }),

    route({
      method: "GET",
      path: "/message_documents/:id/content",
      summary: "Download a document",
      access: staffOnly,
      response: BYTES,
      handle: async (call) => download(call, await documents.open(call.actor, { documentId: call.params.id })),
    }),
  ];
}
