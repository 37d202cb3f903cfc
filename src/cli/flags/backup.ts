import * as z from "zod";
import { wholeNumber } from "../../protocol/fields";
import type { Flags } from "../command";
import { httpUrl, switchFlag } from "./values";

export const s3Flags = {
  s3Endpoint: { schema: httpUrl.optional(), value: "URL", help: "The S3-compatible service, if not Amazon's" },
  s3Region: { schema: z.string().optional(), value: "REGION", help: "The bucket's region" },
  s3AccessKeyId: { schema: z.string().optional(), value: "ID", help: "The access key for s3:// addresses" },
  s3SecretAccessKey: { schema: z.string().optional(), value: "KEY", secret: true, help: "That key's secret" },
  s3VirtualHosted: switchFlag("Put the bucket's name in the host name, not in the path"),
} satisfies Flags;

export const backupFlags = {
  backupEvery: {
    schema: z
      .string()
      .toLowerCase()
      .regex(/^(off|[1-9]\d{0,4}[smhd])$/, "must be off, or a time such as 30m, 6h or 1d")
      .default("1d"),
    value: "TIME|off",
    help: "How often to back up, such as 30m or 6h",
  },
  backupKeep: { schema: wholeNumber(1, 10_000).default(7), value: "COUNT", help: "How many scheduled backups to keep" },
  backupTo: {
    schema: z
      .string()
      .refine((to) => !/^\w\w+:\/\//.test(to) || /^s3:\/\/[^/]/i.test(to), "must be a folder, or s3://BUCKET/PATH")
      .optional(),
    value: "DIR|s3://…",
    help: "Where they go, if not into backups/ in the data folder",
  },
  ...s3Flags,
} satisfies Flags;
