import * as z from "zod";
import { text } from "./fields";
import { mailServer } from "./mail";

export const emailStatus = z
  .object({
    enabled: z.boolean().describe("Whether an SMTP server is set, by flags or in Settings."),
    server: z.string().nullable().describe("The SMTP server's host and port."),
    secure: z.boolean(),
    user: z.string().nullable().describe("Only where it is not set by flags."),
    setByFlags: z.boolean(),
    mayChange: z.boolean(),
    from: z.string().nullable(),
    notifyAfter: z.int().describe("In seconds."),
    linkBase: z.string().describe("What the links in emails begin with."),
  })
  .meta({ id: "EmailStatus" });
export type EmailStatus = z.infer<typeof emailStatus>;

export const emailSettings = mailServer.extend({ from: text(300).describe("An address, or `Name <address>`.") });
export type EmailSettings = z.infer<typeof emailSettings>;
