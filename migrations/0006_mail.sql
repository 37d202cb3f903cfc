CREATE TABLE `mail_fingerprints` (
	`mailbox_id` text NOT NULL,
	`fingerprint` text NOT NULL,
	`message_id` text,
	PRIMARY KEY(`mailbox_id`, `fingerprint`),
	FOREIGN KEY (`mailbox_id`) REFERENCES `mailboxes`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `mail_ids` (
	`value` text NOT NULL,
	`conversation_id` text NOT NULL,
	`is_ours` integer NOT NULL,
	`message_id` text,
	PRIMARY KEY(`value`, `conversation_id`),
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `mail_ids_by_conversation` ON `mail_ids` (`conversation_id`);--> statement-breakpoint
CREATE TABLE `mail_threads` (
	`conversation_id` text PRIMARY KEY NOT NULL,
	`mailbox_id` text,
	`to` text NOT NULL,
	`cc` text NOT NULL,
	`participants` text NOT NULL,
	`subject` text NOT NULL,
	`answers` text NOT NULL,
	`may_auto_reply` integer NOT NULL,
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`mailbox_id`) REFERENCES `mailboxes`(`id`) ON UPDATE no action ON DELETE set null
);
--> statement-breakpoint
CREATE TABLE `mailboxes` (
	`id` text PRIMARY KEY NOT NULL,
	`organization_id` text NOT NULL,
	`application_id` text NOT NULL,
	`address` text NOT NULL,
	`name` text,
	`signature` text DEFAULT '' NOT NULL,
	`token_hash` text NOT NULL,
	`imap` text,
	`smtp` text,
	`oauth` text,
	`refresh_token` text,
	`take_from` text,
	`position` text,
	`last_fetch_at` text,
	`failing_since` text,
	`error` text,
	`reported` integer DEFAULT false NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `mailboxes_once_each` ON `mailboxes` (`organization_id`,`address`);--> statement-breakpoint
CREATE TABLE `mails` (
	`message_seq` integer PRIMARY KEY NOT NULL,
	`status` text NOT NULL,
	`error` text,
	`automatic` integer NOT NULL,
	`from` text NOT NULL,
	`to` text NOT NULL,
	`cc` text NOT NULL,
	`subject` text NOT NULL,
	`answers` text NOT NULL,
	`original_id` text,
	`truncated` integer NOT NULL,
	`html` text,
	`quoted_text` text NOT NULL,
	FOREIGN KEY (`message_seq`) REFERENCES `messages`(`seq`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `set_aside_mails` (
	`id` text PRIMARY KEY NOT NULL,
	`mailbox_id` text NOT NULL,
	`hash` text NOT NULL,
	`sender` text,
	`cause` text NOT NULL,
	`size` integer NOT NULL,
	`created_at` text NOT NULL,
	`start` blob NOT NULL,
	FOREIGN KEY (`mailbox_id`) REFERENCES `mailboxes`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `set_aside_once_each` ON `set_aside_mails` (`mailbox_id`,`hash`);--> statement-breakpoint
CREATE INDEX `set_aside_by_sender` ON `set_aside_mails` (`sender`);--> statement-breakpoint
ALTER TABLE `documents` ADD `is_original` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `replies_by_email` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `is_filed` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `messages` ADD `mail` text;--> statement-breakpoint
ALTER TABLE `messages` ADD `quick_replies` text;--> statement-breakpoint
-- Erasing a contact also erases what was set aside of their mail.
CREATE TRIGGER set_aside_follows_contact AFTER DELETE ON contact_keys WHEN old.kind = 'mail' BEGIN
  DELETE FROM set_aside_mails
  WHERE sender = old.value AND mailbox_id IN (SELECT id FROM mailboxes WHERE organization_id = old.scope_id);
END;
