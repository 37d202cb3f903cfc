import * as z from "zod";
import { DEFAULT_NOTIFY_AFTER, parseSender, parseSmtpUrl } from "../../core/notifications/email/settings";
import { wholeNumber } from "../../protocol/fields";
import type { Flags } from "../command";
import { switchFlag } from "./values";

export const notificationFlags = {
  smtpUrl: {
    schema: z
      .string()
      .trim()
      .refine(parseSmtpUrl, "must be an address such as smtp://user:password@mail.example.com:587, or smtps://…")
      .optional(),
    value: "URL",
    help: "The SMTP server to send email through",
  },
  mailFrom: {
    schema: z.string().refine(parseSender, "must be an email address, or Name <address>").optional(),
    value: "ADDRESS",
    help: "Who emails are from; needed with --smtp-url",
  },
  notifyAfter: {
    schema: wholeNumber(0, 86_400).default(DEFAULT_NOTIFY_AFTER),
    value: "SECONDS",
    help: "The wait before an email about a waiting conversation or an unread reply",
  },
  allowPrivateWebhooks: switchFlag("Let webhooks reach loopback and private addresses"),
} satisfies Flags;
