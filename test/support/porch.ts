import { createApplication } from "../../src/core/applications/applications";
import { createOrganization } from "../../src/core/organizations/organizations";
import { createCredential } from "../../src/core/sign-in/credentials";
import { hashPassword, insertUser } from "../../src/core/users/users";
import { createLog } from "../../src/log";
import { startServer } from "../../src/server";
import { Client, staffWith, visitorOf } from "./client";
import { TestClock } from "./clock";
import { tempFolder } from "./folder";
import "./suppressed-errors";

export const ORIGIN = "https://shop.example";
export const PASSWORD = "correct horse battery";
const passwordHash = await hashPassword(PASSWORD);

/**
 * `await using porch = await startPorch()`: a real server on a fresh data folder, with one application and rate limits
 * off. Options go to `startServer`. An error in its log fails the test, unless `expectErrors` is set; `empty` leaves
 * out the application.
 */
export async function startPorch({ empty = false, ...options } = {}) {
  const porch = new TestPorch(options);
  await porch.start();
  if (!empty) porch.app = await porch.createApp();
  return porch;
}

class TestPorch {
  clock = new TestClock();
  folder = tempFolder();
  logs = [];
  port = 0;
  #staffCount = 0;

  constructor(options) {
    this.options = options;
    this.dataDir = options.dataDir ?? this.folder.path;
    this.anonymous = new Client(this, {});
  }

  get core() {
    return this.server.core;
  }

  async start(options = {}) {
    Object.assign(this.options, options);
    const { dataDir, clock, port } = this;
    const log = createLog((line) => this.logs.push(JSON.parse(line)));
    this.server = await startServer({
      dataDir,
      host: "127.0.0.1",
      port,
      rateLimits: false,
      clock,
      log,
      ...this.options,
    });
    this.port = Number(this.server.url.port);
    this.url = this.server.url.origin;
  }

  stop() {
    return this.server.stop();
  }

  /** On the same port and data. */
  async restart(options) {
    await this.stop();
    await this.start(options);
  }

  createOrganization(name = "Another company") {
    return createOrganization(this.core, name);
  }

  async createApp({ name = "Shop", origins = [ORIGIN], ...more } = {}) {
    return { ...(await createApplication(this.core, { name, origins, ...more })), origin: origins[0] };
  }

  visitor(app = this.app, id = undefined) {
    return visitorOf(this, app, id);
  }

  async staff({ role = "operator", name = "Support Agent", email, organizationId } = {}) {
    const user = { role, name, email: email ?? `staff${++this.#staffCount}@shop.example`, organizationId };
    const id = await this.core.writer.commit((tx) => insertUser(this.core, tx, { ...user, passwordHash }));
    const { secret } = await createCredential(this.core, { userId: id, kind: "token", name: "Test" });
    return staffWith(this, secret, { ...user, id, password: PASSWORD, token: secret });
  }

  async pendingConversation(body) {
    const visitor = this.visitor();
    const { id } = await visitor.start(body);
    return { id, visitor, operator: (await this.staff()).in(id) };
  }

  async activeConversation(body) {
    const parties = await this.pendingConversation(body);
    await parties.operator.act("accept");
    return parties;
  }

  /** Every row of the tables that chat writes to: equal before and after, when nothing was stored. */
  stored() {
    const tables = ["changes", "conversations", "messages", "documents", "reactions", "members", "read_positions"];
    return tables.map((table) => this.core.db.$client.query(`select * from ${table}`).all());
  }

  async [Symbol.asyncDispose]() {
    await this.stop();
    this.folder[Symbol.dispose]();
    const errors = this.logs.filter(({ level }) => level === "error");
    if (errors.length > 0 && !this.options.expectErrors)
      throw new Error(`The server logged: ${JSON.stringify(errors)}`);
  }
}
