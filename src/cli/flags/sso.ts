import * as z from "zod";
import type { Flags } from "../command";
import { httpUrl } from "./values";

export const ssoFlags = {
  oidcIssuer: { schema: httpUrl.optional(), value: "URL", help: "The OpenID Connect provider for single sign-on" },
  oidcClientId: { schema: z.string().trim().optional(), value: "ID", help: "Porch's client id there" },
  oidcClientSecret: { schema: z.string().optional(), value: "SECRET", secret: true, help: "Its client secret" },
} satisfies Flags;
