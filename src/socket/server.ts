import type { Server, ServerWebSocket, WebSocketHandler } from "bun";
import type { Core } from "../core/core";
import { Recent } from "../core/recent";
import type { Denial, SocketClaims, SocketTokens } from "../core/visitors/socket-tokens";
import type { Site } from "../http/site";
import { urlOf } from "../http/url";
import type { ServerPayloads } from "../protocol/server-events";
import { CLOSE, DENIALS } from "./codes";
import { Connection, type Frame } from "./connection";
import { Connections } from "./connections";
import { leaveUnreadable } from "./events";
import { handleFrame } from "./frames";
import { standingTopics } from "./topics";

export interface SocketData {
  claims: SocketClaims | Denial;
  address: string;
  connection?: Connection;
}

type Socket = ServerWebSocket<SocketData>;

const MIB = 1024 * 1024;

/** The WebSocket API. It uses Bun's handler directly: Elysia's would parse frames first and rewrap each socket. */
export class SocketServer {
  private readonly connections: Connections;
  private readonly deadTokens = new Recent<true>(10_000);

  readonly handler: WebSocketHandler<SocketData> = {
    maxPayloadLength: 4 * MIB,
    // Without the second of these Bun would skip events silently. A closed reader rejoins, and misses nothing.
    backpressureLimit: 4 * MIB,
    closeOnBackpressureLimit: true,
    // Bun pings, and browsers answer even in a background tab whose timers are throttled.
    idleTimeout: 120,
    sendPings: true,
    open: (socket) => {
      const refusal = this.admit(socket);
      if (refusal) turnAway(socket, refusal);
    },
    message: (socket, frame) => void socket.data.connection?.receive(frame, this.handle),
    drain: (socket) => socket.data.connection?.resume(),
    close: ({ data: { connection } }) => {
      connection?.resume();
      if (connection) this.connections.remove(connection);
    },
  };

  constructor(
    private readonly core: Core,
    private readonly site: Site,
    private readonly tokens: SocketTokens,
  ) {
    this.connections = new Connections(core);
    core.directory.changed.listen(() => this.checkAgain(() => true));
    core.directory.identified.listen((id) => this.checkAgain(({ actor }) => actor.id === id));
  }

  get openCount(): number {
    return this.connections.all.size;
  }

  /**
   * Upgrades even with a bad token: a browser cannot read why a handshake failed, but it can read an event. It does so
   * once for a token, because clients start their backoff afresh whenever a handshake succeeds.
   */
  async upgrade(request: Request, server: Server<SocketData>): Promise<Response | undefined> {
    const address = this.site.addressOf(request);
    const [token, origin] = [urlOf(request).searchParams.get("token"), request.headers.get("origin")];
    const claims = await this.tokens.verify(token, origin);
    const actor = typeof claims === "string" ? claims : this.tokens.actorFor(claims);
    if (typeof actor === "string" && token?.split(".").length === 3) {
      const key = String(Bun.hash(`${token} ${origin}`));
      const body = { error: "unauthorized", message: DENIALS[actor].message };
      if (this.deadTokens.get(key)) return Response.json(body, { status: 401 });
      this.deadTokens.set(key, true);
    }
    if (server.upgrade(request, { data: { claims, address } })) return undefined;
    const message =
      "This is the WebSocket endpoint, but the request asks for no upgrade. Does a proxy drop that header?";
    return Response.json({ error: "upgrade_required", message }, { status: 426 });
  }

  /** Cuts the sockets of tokens whose end date has come. */
  async checkStaff(): Promise<void> {
    this.checkAgain(({ actor }) => actor.kind === "staff");
  }

  closeAll(): void {
    for (const connection of [...this.connections.all]) connection.close(CLOSE.restarting);
  }

  private readonly handle = (connection: Connection, frame: Frame): Promise<void> =>
    handleFrame(this.core, connection, frame);

  /** Lets the socket in, or answers with why not. */
  private admit(socket: Socket): ServerPayloads["error"] | undefined {
    const { claims, address } = socket.data;
    if (typeof claims === "string") return DENIALS[claims];
    const actor = this.tokens.actorFor(claims);
    if (typeof actor === "string") return DENIALS[actor];
    const full = this.connections.whyFull(actor, address);
    if (full) return { code: "RATE_LIMITED", message: full, retryAfter: 30 };

    socket.data.connection = new Connection(socket, actor, claims, address);
    this.connections.add(socket.data.connection);
    for (const topic of standingTopics(actor)) socket.subscribe(topic);
    return undefined;
  }

  /** Cuts whoever has lost their access, and gives the others their current name and role. */
  private checkAgain(isAffected: (connection: Connection) => boolean): void {
    for (const connection of [...this.connections.all].filter(isAffected)) {
      const actor = this.tokens.actorFor(connection.claims);
      if (typeof actor === "string") {
        connection.send({ type: "error", payload: DENIALS[actor] });
        connection.close(CLOSE.refused);
      } else {
        const hadSharedHistory = connection.actor.kind === "visitor" && connection.actor.sharedAs !== undefined;
        connection.actAs(actor);
        if (hadSharedHistory) leaveUnreadable(this.core, connection);
      }
    }
  }
}

function turnAway(socket: Socket, payload: ServerPayloads["error"]): void {
  socket.send(JSON.stringify({ type: "error", payload }));
  socket.close(CLOSE.refused.code, CLOSE.refused.reason);
}
