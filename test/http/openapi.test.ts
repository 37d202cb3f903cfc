import { expect, test } from "bun:test";
import { Validator } from "@seriousme/openapi-schema-validator";
import * as z from "zod";
import { startPorch } from "../support/porch";

const fetchDocument = async (porch) => (await fetch(`${porch.url}/api/openapi.json`)).json();

test("the document is valid OpenAPI 3.1, with an id of its own for each operation", async () => {
  await using porch = await startPorch();
  const document = await fetchDocument(porch);

  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  const ids = Object.values(document.paths).flatMap((path) =>
    Object.values(path).map(({ operationId }) => operationId),
  );
  expect(new Set(ids).size).toBe(ids.length);
  expect(document.paths["/api/v1/conversations/{id}/messages"].get.parameters).toContainEqual(
    expect.objectContaining({
      name: "limit",
      required: false,
      schema: expect.objectContaining({ default: 20, maximum: 100 }),
    }),
  );
});

test("real answers match what the document says of them", async () => {
  await using porch = await startPorch();
  const { visitor, operator } = await porch.activeConversation();
  const message = await visitor.send("Hello");
  const { paths, components } = JSON.parse(
    JSON.stringify(await fetchDocument(porch)).replaceAll("#/components/schemas/", "#/$defs/"),
  );
  const calls = [
    [visitor, "POST", "/conversations", {}],
    [visitor, "POST", "/conversations", { subject: "" }],
    [visitor, "GET", "/conversations"],
    [operator, "GET", "/conversations"],
    [operator, "POST", "/conversations/{id}/accept"],
    [operator, "POST", "/conversations/{id}/messages", { content: "Hi" }],
    [visitor, "GET", "/conversations/{id}/messages"],
    [visitor, "PATCH", "/conversations/{id}/messages/{messageId}", { content: "Edited" }],
    [visitor, "GET", "/conversations/{id}/changes"],
    [operator, "POST", "/conversations/{id}/resolve"],
    [visitor, "POST", "/conversations/{id}/messages", { content: "Too late" }],
  ];

  for (const [client, method, path, body] of calls) {
    const response = await client.request(
      method,
      path.replace("{id}", visitor.conversationId).replace("{messageId}", message.id),
      body,
    );
    const [{ schema }] = Object.values(
      paths[`/api/v1${path}`][method.toLowerCase()].responses[response.status].content,
    );
    expect(z.fromJSONSchema({ ...schema, $defs: components.schemas }).safeParse(response.body).error).toBeUndefined();
  }
});
