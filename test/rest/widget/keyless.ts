import { Client } from "../../support/client";

/** A visitor without an API key, whose paths are under `/api/v1/widget`. */
export class KeylessVisitor extends Client {
  constructor(porch, { appId, origin } = porch.app, id = crypto.randomUUID()) {
    super(porch, { "x-app-id": appId, "x-visitor-id": id, origin }, { id });
  }

  request(method, path, ...rest) {
    return super.request(method, `/widget${path}`, ...rest);
  }
}

export async function keylessConversation(porch, app = porch.app) {
  const visitor = new KeylessVisitor(porch, app);
  const { id } = await visitor.start();
  return { visitor, operator: (await porch.staff({ role: "admin" })).in(id) };
}
