CREATE TABLE `conversation_contexts` (
	`conversation_id` text PRIMARY KEY NOT NULL,
	`page` text,
	`referrer` text,
	`browser` text,
	`language` text,
	`time_zone` text,
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `pictures` (
	`id` text PRIMARY KEY NOT NULL,
	`type` text NOT NULL,
	`created_at` text NOT NULL,
	`bytes` blob NOT NULL
);
--> statement-breakpoint
CREATE TABLE `address_blocks` (
	`organization_id` text NOT NULL,
	`address_hash` text NOT NULL,
	`until` text NOT NULL,
	PRIMARY KEY(`organization_id`, `address_hash`),
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `contact_keys` (
	`kind` text NOT NULL,
	`scope_id` text NOT NULL,
	`value` text NOT NULL,
	`contact_id` text NOT NULL,
	PRIMARY KEY(`kind`, `scope_id`, `value`),
	FOREIGN KEY (`contact_id`) REFERENCES `contacts`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `contact_keys_by_contact` ON `contact_keys` (`contact_id`);--> statement-breakpoint
CREATE TABLE `contacts` (
	`key` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`organization_id` text NOT NULL,
	`name` text,
	`email` text,
	`phone` text,
	`external_id` text,
	`sources` text DEFAULT '{}' NOT NULL,
	`blocked` integer DEFAULT false NOT NULL,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL,
	`attributes` text DEFAULT '{}' NOT NULL,
	`notes` text,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `contacts_id_unique` ON `contacts` (`id`);--> statement-breakpoint
CREATE INDEX `contacts_by_organization` ON `contacts` (`organization_id`);--> statement-breakpoint
CREATE INDEX `contacts_known` ON `contacts` (`organization_id`) WHERE coalesce(name, email, phone) is not null;--> statement-breakpoint
CREATE INDEX `contacts_by_email` ON `contacts` (`email`) WHERE email is not null;--> statement-breakpoint
CREATE TABLE `unindexed` (
	`kind` text NOT NULL,
	`key` integer NOT NULL,
	PRIMARY KEY(`kind`, `key`)
);
--> statement-breakpoint
ALTER TABLE `applications` ADD `shared_history` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `applications` ADD `logo_id` text;--> statement-breakpoint
ALTER TABLE `users` ADD `photo_id` text;--> statement-breakpoint
ALTER TABLE `visitors` ADD `contact_id` text REFERENCES contacts(id);--> statement-breakpoint
ALTER TABLE `visitors` ADD `signed_id` text;--> statement-breakpoint
ALTER TABLE `visitors` ADD `address_hash` text;--> statement-breakpoint
CREATE INDEX `visitors_by_contact` ON `visitors` (`contact_id`);--> statement-breakpoint
ALTER TABLE `conversations` ADD `contact_id` text REFERENCES contacts(id);--> statement-breakpoint
ALTER TABLE `conversations` ADD `signed_id` text;--> statement-breakpoint
CREATE INDEX `conversations_by_contact` ON `conversations` (`contact_id`);--> statement-breakpoint
CREATE INDEX `conversations_by_signed_id` ON `conversations` (`signed_id`,`application_id`) WHERE signed_id is not null;--> statement-breakpoint
ALTER TABLE `widget_appearances` ADD `sound` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `widget_appearances` ADD `form` text;--> statement-breakpoint
CREATE VIRTUAL TABLE `contact_texts` USING fts5(whole, spaced, tokenize = 'trigram case_sensitive 1', columnsize = 0);
--> statement-breakpoint
INSERT INTO `contact_texts` (`contact_texts`, rank) VALUES ('secure-delete', 1);
--> statement-breakpoint
CREATE TRIGGER `contact_texts_follow_erasure` AFTER DELETE ON `contacts` BEGIN
	DELETE FROM `contact_texts` WHERE rowid = old.key;
END;
--> statement-breakpoint
CREATE VIRTUAL TABLE `subject_texts` USING fts5(whole, spaced, tokenize = 'trigram case_sensitive 1', columnsize = 0);
--> statement-breakpoint
INSERT INTO `subject_texts` (`subject_texts`, rank) VALUES ('secure-delete', 1);
--> statement-breakpoint
CREATE TRIGGER `subject_texts_follow_erasure` AFTER DELETE ON `conversations` BEGIN
	DELETE FROM `subject_texts` WHERE rowid = old.key;
END;
--> statement-breakpoint
-- Every visitor gets a contact, with a UUID v4. Those of one application with the same signed id then share one.
UPDATE `visitors` SET signed_id = iif(verified, external_id, NULL), contact_id = lower(printf('%s-%s-4%.3s-%s%.3s-%s',
	hex(randomblob(4)), hex(randomblob(2)), hex(randomblob(2)), substr('89ab', 1 + (random() & 3), 1), hex(randomblob(2)), hex(randomblob(6))));
--> statement-breakpoint
INSERT INTO `contact_keys` (kind, scope_id, value, contact_id)
	SELECT 'signed', application_id, signed_id, min(contact_id) FROM `visitors` WHERE signed_id IS NOT NULL GROUP BY application_id, signed_id;
--> statement-breakpoint
UPDATE `visitors` SET contact_id = (
	SELECT contact_id FROM `contact_keys` WHERE kind = 'signed' AND scope_id = application_id AND value = signed_id
) WHERE signed_id IS NOT NULL;
--> statement-breakpoint
INSERT INTO `contacts` (id, organization_id, name, email, external_id, sources, created_at, updated_at)
	SELECT contact_id, (SELECT organization_id FROM `applications` WHERE applications.id = application_id),
		(SELECT name FROM `visitors` v WHERE v.contact_id = visitors.contact_id AND name IS NOT NULL ORDER BY v.created_at DESC),
		(SELECT email FROM `visitors` v WHERE v.contact_id = visitors.contact_id AND email IS NOT NULL ORDER BY v.created_at DESC),
		external_id,
		json_patch('{}', json_object(
			'name', iif(count(name), 'claimed', NULL),
			'email', iif(count(email), 'claimed', NULL),
			'externalId', iif(signed_id IS NOT NULL, 'verified', iif(count(external_id), 'claimed', NULL))
		)),
		min(created_at), max(created_at)
	FROM `visitors` GROUP BY contact_id ORDER BY min(created_at);
--> statement-breakpoint
UPDATE `conversations` SET contact_id = (
	SELECT contact_id FROM `visitors` WHERE visitors.application_id = conversations.application_id AND visitors.id = visitor_id
) WHERE status <> 'team';
--> statement-breakpoint
INSERT INTO `unindexed` (kind, key)
	SELECT 'contact', key FROM `contacts` WHERE coalesce(name, email, external_id) IS NOT NULL
	UNION ALL SELECT 'subject', key FROM `conversations` WHERE subject IS NOT NULL AND status <> 'team';
