import * as z from "zod";
import { email } from "../../protocol/fields";

// Releases differ, so any field but an id may be missing, null or of another type.

const text = z
  .string()
  .transform((value) => value.toWellFormed().trim() || undefined)
  .optional()
  .catch(undefined);
const number = z.number().optional().catch(undefined);
const flag = z.boolean().catch(false);
const id = z.int();
const optional = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape).optional().catch(undefined);
const record = z.record(z.string(), z.unknown()).catch({});
/** Those that are valid. They come as a list, or as one text with commas. */
const addresses = z
  .union([z.array(z.unknown()), z.string().transform((list) => list.split(","))])
  .transform((list) => list.flatMap((each) => email.safeParse(each).data ?? []))
  .optional()
  .catch(undefined);
/** In milliseconds. It comes as seconds, with 0 for none, or as a date. */
const time = z
  .union([z.number().transform((seconds) => seconds * 1000), z.string().transform(Date.parse)])
  .pipe(z.number().positive().max(1e13))
  .optional()
  .catch(undefined);

export const profile = z.object({ accounts: z.array(z.object({ id, name: text })) });

export const agent = z.object({ id, name: text, available_name: text, email: text, role: text });

export const inbox = z.object({
  id,
  name: text,
  channel_type: text,
  email: text,
  forward_to_email: text,
  website_url: text,
  hmac_token: text,
  widget_color: text,
  welcome_title: text,
  welcome_tagline: text,
});

export type ForeignInbox = z.infer<typeof inbox>;

export const label = z.object({ id, title: text, color: text });

export const cannedResponse = z.object({ id, short_code: text, content: text });

export const contact = z.object({
  id,
  name: text,
  email: text,
  phone_number: text,
  identifier: text,
  custom_attributes: record,
  blocked: flag,
  created_at: time,
});
export type ForeignContact = z.infer<typeof contact>;

export const conversation = z.object({
  id,
  inbox_id: number,
  status: text,
  priority: text,
  labels: z.array(z.string()).catch([]),
  custom_attributes: record,
  additional_attributes: optional({ mail_subject: text }),
  snoozed_until: time,
  created_at: time,
  last_activity_at: time,
  meta: optional({
    sender: contact.optional().catch(undefined),
    assignee: optional({ id }),
    channel: text,
    hmac_verified: flag,
  }),
});
export type ForeignConversation = z.infer<typeof conversation>;

const attachment = z.object({
  id,
  file_type: text,
  extension: text,
  data_url: text,
  fallback_title: text,
  coordinates_lat: number,
  coordinates_long: number,
});
export type ForeignAttachment = z.infer<typeof attachment>;

export const [INCOMING, OUTGOING, ACTIVITY] = [0, 1, 2];

const mailBody = optional({ full: text, reply: text, quoted: text });

export const message = z.object({
  id,
  conversation_id: number,
  content: text,
  message_type: number,
  status: text,
  private: flag,
  source_id: text,
  created_at: time,
  content_attributes: optional({
    deleted: flag,
    items: z.array(z.unknown()).catch([]),
    submitted_email: text,
    // A survey's answer is no list, and comes with the ratings.
    submitted_values: z.array(z.object({ name: text, title: text, value: z.unknown().optional() })).catch([]),
    cc_emails: addresses,
    bcc_emails: addresses,
    email: optional({
      from: addresses,
      to: addresses,
      cc: addresses,
      bcc: addresses,
      subject: text,
      message_id: text,
      text_content: mailBody,
      html_content: mailBody,
    }),
  }),
  sender: optional({ id, name: text, type: text }),
  attachments: z.array(attachment).catch([]),
});
export type ForeignMessage = z.infer<typeof message>;

export const rating = z.object({
  id,
  rating: number,
  feedback_message: text,
  conversation_id: number,
  created_at: time,
});

export const portal = z.object({ id, name: text, slug: z.string() });

export const article = z.object({
  id,
  title: text,
  content: text,
  status: text,
  locale: text,
  category: optional({ name: text, locale: text }),
});
export type ForeignArticle = z.infer<typeof article>;
