import * as z from "zod";
import type { Flags } from "../command";
import { backupFlags } from "./backup";

export const operationsFlags = {
  tlsCert: { schema: z.string().optional(), value: "FILE", help: "Serve HTTPS with this certificate chain (PEM)" },
  tlsKey: { schema: z.string().optional(), value: "FILE", help: "The certificate's private key (PEM)" },
  ...backupFlags,
  metricsToken: {
    schema: z.string().min(16, "must be at least 16 characters").optional(),
    value: "TOKEN",
    secret: true,
    help: "Turns on /metrics, for requests that bear this token",
  },
} satisfies Flags;
