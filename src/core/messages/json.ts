import { type SQL, sql } from "drizzle-orm";

const forStaff = sql.placeholder("forStaff");

const always = sql`json_object(
  'id', id, 'conversationId', conversation_id,
  'senderId', sender_id, 'senderName', sender_name, 'senderRole', sender_role, 'type', 'text',
  'content', content, 'contentFormat', content_format, 'contentHtml', content_html,
  'createdAt', created_at, 'editedAt', edited_at, 'clientMessageId', client_message_id,
  'private', iif(private, json('true'), json('false')), 'documents', json_array()
)`;

/** A patch leaves out whatever is null. */
const sometimes = sql`json_object(
  'contentText', content_text,
  'parentMessageId', parent_message_id,
  'documents', json((
    select json_group_array(
      json_object('id', d.id, 'name', d.name, 'extension', d.extension, 'uploadStatus', d.upload_status, 'size', d.size)
      order by d.rowid
    ) from documents d where d.message_id = messages.id
  )),
  'replyCount', (
    select nullif(count(*), 0) from messages r
    where ${forStaff} and r.parent_message_id = messages.id and r.deleted_at is null
  ),
  'reactions', json((
    select json_group_array(json_object('id', r.id, 'userId', r.user_id, 'emoji', r.emoji) order by r.rowid)
    from reactions r where ${forStaff} and r.message_id = messages.id having count(*) > 0
  ))
)`;

/** A column for queries on `messages`: what `presentMessages` gives, as JSON. A test holds the two together. */
export const messageJson: SQL<string> = sql`iif(
  ${forStaff} or content_text is not null or parent_message_id is not null or document_count > 0,
  json_patch(${always}, ${sometimes}),
  ${always}
)`;
