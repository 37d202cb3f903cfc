import * as z from "zod";

export const emailStatus = z
  .object({
    enabled: z.boolean().describe("Whether Porch was started with `--smtp-url`."),
    server: z.string().nullable().describe("The SMTP server's host and port."),
    from: z.string().nullable(),
    notifyAfter: z.int().describe("In seconds."),
    linkBase: z.string().describe("What the links in emails begin with."),
  })
  .meta({ id: "EmailStatus" });
export type EmailStatus = z.infer<typeof emailStatus>;
