import * as z from "zod";
import { id, name, timestamp } from "./fields";

export const application = z
  .object({
    id,
    name: z.string(),
    origins: z.array(z.string()),
    sdkCompat: z.boolean(),
    sharedHistory: z.boolean(),
    logoId: id.nullable(),
    createdAt: timestamp,
  })
  .meta({ id: "Application" });
export type ApplicationSummary = z.infer<typeof application>;

const origins = z
  .array(z.string().max(300))
  .max(100)
  .describe("Such as `https://shop.example` or `https://*.shop.example`.");
const sdkCompat = z.boolean().describe("Lets whoever knows a conversation's id read it, as @deliverychat/sdk needs.");

const sharedHistory = z.boolean().describe("Shows a signed user the conversations that they began in other browsers.");

export const keyMode = z.enum(["live", "test"]).describe("A test key also works from localhost.");
export type KeyMode = z.infer<typeof keyMode>;

export const newApplication = z.object({
  name,
  origins: origins.default([]),
  sdkCompat: sdkCompat.default(false),
  keyMode: keyMode.default("live"),
});

export const applicationChange = z.object({ name, origins, sdkCompat, sharedHistory }).partial();
export type ApplicationChange = z.infer<typeof applicationChange>;

export const apiKey = z
  .object({ id, mode: keyMode, hint: z.string().describe("Its last four characters."), createdAt: timestamp })
  .meta({ id: "ApiKey" });
export type ApiKeySummary = z.infer<typeof apiKey>;
