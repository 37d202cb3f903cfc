import type { Server } from "bun";
import type { Clock } from "./core/clock";
import type { Core } from "./core/core";
import { createCore } from "./core/create-core";
import { Ticker } from "./core/ticker";
import { createApp } from "./http/app";
import { type ListenOptions, listen } from "./http/listen";
import { Site, type SiteOptions } from "./http/site";
import type { HttpsOptions } from "./https/certificates";
import { Certificates } from "./https/certificates";
import { createLog, type Log } from "./log";
import { routes } from "./routes";
import { type ServiceOptions, startServices } from "./services";
import { publish } from "./socket/publish";
import { type SocketData, SocketServer } from "./socket/server";
import { openStore } from "./store/open";
import type { SyncFile } from "./store/wal";

export interface ServerOptions extends ListenOptions, SiteOptions, ServiceOptions, HttpsOptions {
  dataDir: string;
  rateLimits?: boolean;
  clock?: Clock;
  log?: Log;
  /** Stands in for `fdatasync`, so that a test can hold a sync or fail it. */
  syncFile?: SyncFile;
}

export interface RunningServer {
  core: Core;
  site: Site;
  /** Where it listens. */
  url: URL;
  stop(): Promise<void>;
}

/** How soon the server sees what a command has changed beside it. */
const WATCH_COMMANDS_MS = 250;
/** How long requests under way get to finish when the server stops. */
const STOP_GRACE_MS = 2000;
/** How long requests under way get to finish under the old certificate. */
const RETIRE_GRACE_MS = 5 * 60_000;
const CHECK_TOKENS_MS = 30_000;
const SOCKET_PATHS = ["/v1/ws", "/api/v1/ws"];

/** Opens the data folder and listens. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  // Undone in reverse, on stopping or on a failure to start.
  await using started = new AsyncDisposableStack();
  const store = started.adopt(await openStore(options.dataDir, "server", options.syncFile), (store) => store.close());
  const core = createCore(store, { ...options, log: options.log ?? createLog() });
  const site: Site = new Site(options, () => server);

  const host = { url: (): string => site.url, openSockets: (): number => sockets.openCount };
  const services = await startServices(core, options, host, started);
  const sockets: SocketServer = new SocketServer(core, site, services.tokens);
  started.adopt(new Ticker(core, "sockets", CHECK_TOKENS_MS, () => sockets.checkStaff()), (ticker) => ticker.stop());
  const app = createApp({ ...services, core, site }, routes, Boolean(options.tlsCert ?? options.domain));

  const { domain } = options;
  const certificates = domain
    ? started.adopt(new Certificates(core, { ...options, domain }, host.url), (each) => each.stop())
    : undefined;
  // Before the order, so that a port which cannot be had costs no certificate.
  if (domain) await listen(options, (binding) => Bun.serve({ ...binding, fetch: () => new Response() })).stop(true);
  await certificates?.start();

  const upgrade = (request: Request, by: Server<SocketData>): Promise<Response | undefined> =>
    sockets.upgrade(request, by);
  const socketPaths = SOCKET_PATHS.flatMap((path) => [path, site.basePath + path]);
  const serve = (port: number): Server<SocketData> =>
    listen({ ...options, port, tls: certificates?.tls }, (binding) =>
      Bun.serve<SocketData>({
        ...binding,
        development: false,
        idleTimeout: 60,
        // Each route has its own limit, and refuses with a message that names it.
        maxRequestBodySize: Number.MAX_SAFE_INTEGER,
        routes: Object.fromEntries(socketPaths.map((path) => [path, upgrade])),
        fetch: (request) => app(site.withoutBasePath(request)),
        websocket: sockets.handler,
      }),
    );
  let server = serve(options.port);
  let retired: Server<SocketData> | undefined;
  core.notices.listen((notice) => {
    publish(server, notice);
    if (retired) publish(retired, notice);
  });
  // A listening server keeps its certificate, so a new one takes its place. Clients rejoin, and are sent what they missed.
  certificates?.renewed.listen(() => {
    const [old, port] = [server, Number(server.port)];
    void old.stop();
    [retired, server] = [old, serve(port)];
    sockets.closeAll();
    setTimeout(() => {
      void old.stop(true);
      retired = undefined;
    }, RETIRE_GRACE_MS).unref();
  });
  services.operations.listeningOn(server.url);
  services.notifications.outbox.start();
  const watching = setInterval(() => core.directory.noticeOtherWriters(), WATCH_COMMANDS_MS);
  core.directory.changed.listen(() => core.cache.clear());
  started.defer(async () => {
    clearInterval(watching);
    const finished = server.stop();
    core.writer.flush();
    sockets.closeAll();
    await Promise.race([finished, Bun.sleep(STOP_GRACE_MS)]);
    for (const each of [server, retired]) void each?.stop(true);
  });

  const running = started.move();
  return { core, site, url: server.url, stop: () => running.disposeAsync() };
}
