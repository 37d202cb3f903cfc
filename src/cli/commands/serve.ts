import * as z from "zod";
import { setupLink } from "../../core/staff/setup";
import { wholeNumber } from "../../protocol/fields";
import { command } from "../command";
import { assistantFlags } from "../flags/assistant";
import { fileFlags } from "../flags/files";
import { httpsFlags, listeningAddress } from "../flags/https";
import { notificationFlags } from "../flags/notifications";
import { operationsFlags } from "../flags/operations";
import { ssoFlags } from "../flags/sso";
import { data, publicUrl, switchFlag } from "../flags/values";
import { releaseMemoryWhenQuiet } from "../release-memory";

/** What was acknowledged is on disk, so leaving a slow thread behind loses nothing. */
const STOP_WITHIN_MS = 4500;

export const serve = command({
  name: "serve",
  summary: "Run the server",
  flags: {
    port: {
      schema: wholeNumber(0, 65_535).optional(),
      value: "PORT",
      help: "The port to listen on: 3000, or 443 with --domain; 0 picks a free one",
    },
    host: {
      schema: z.string().optional(),
      value: "HOST",
      help: "The address to listen on: 127.0.0.1, or all with --domain",
    },
    publicUrl,
    ...httpsFlags,
    trustProxy: switchFlag("Take the client's address from the proxy's X-Forwarded-For"),
    rateLimits: {
      schema: z
        .string()
        .toLowerCase()
        .pipe(z.enum(["on", "off"]))
        .default("on"),
      value: "on|off",
      help: "Rate limits, and the cap on sockets per address",
    },
    data,
    ...notificationFlags,
    ...fileFlags,
    ...assistantFlags,
    ...ssoFlags,
    ...operationsFlags,
  },
  async run(flags) {
    const stopping = new Promise((resolve) => process.on("SIGINT", resolve).on("SIGTERM", resolve));
    const { startServer } = await import("../../server");
    const server = await startServer({
      ...flags,
      ...listeningAddress(flags),
      announce: console.log,
      dataDir: flags.data,
      rateLimits: flags.rateLimits === "on",
    });
    server.core.writer.lostDisk.listen((error) => {
      server.core.log.error("sync_failed", error);
      // Without closing the database, which would copy a WAL that cannot be trusted. The refusals get a moment to leave.
      setTimeout(() => process.exit(1), 200);
    });
    releaseMemoryWhenQuiet(server.core.writer);
    const link = await setupLink(server.core, server.site.url);
    console.log(`Porch is listening on ${flags.domain ? server.site.url : server.url.origin}`);
    if (link) console.log(`\nOpen this link to set it up:\n\n  ${link}\n`);
    await stopping;
    await Promise.race([server.stop(), Bun.sleep(STOP_WITHIN_MS)]);
  },
});
