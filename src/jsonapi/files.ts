import { findFile } from "../core/files/find";
import { BYTES, download, uploadIn } from "../http/file-transfer";
import { answerWith, documentResource } from "../protocol/jsonapi";
import { jsonApi } from "./plugin";
import { Presenter } from "./presenter";
import { parameters } from "./query";
import { toDocument } from "./resources";

export const fileRoutes = jsonApi()
  .get(
    "/message_documents/:id",
    (call) => {
      const { document } = findFile(call.core, call.actor, { documentId: call.params.id });
      return new Presenter(call, "message_document").answer(toDocument(document, document.messageId));
    },
    {
      staffOnly: true,
      query: parameters({}),
      response: answerWith(documentResource),
      detail: { summary: "Get a document's name, size and upload status" },
    },
  )
  .put(
    "/message_documents/:id/content",
    async (call) => {
      const presenter = new Presenter(call, "message_document");
      const document = await call.files.upload(call.actor, { documentId: call.params.id }, uploadIn(call));
      return presenter.answer(toDocument(document, document.messageId));
    },
    {
      staffOnly: true,
      query: parameters({}),
      consumes: BYTES,
      response: answerWith(documentResource),
      failures: ["payload_too_large", "conflict"],
      detail: {
        summary: "Upload the bytes of a document that my message named",
        description: "An upload that broke off can be sent again.",
      },
    },
  )
  .get(
    "/message_documents/:id/content",
    async (call) => download(call, await call.files.open(call.actor, { documentId: call.params.id })),
    { staffOnly: true, produces: BYTES, detail: { summary: "Download a document" } },
  );
