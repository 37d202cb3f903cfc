CREATE TABLE `canned_replies` (
	`id` text PRIMARY KEY NOT NULL,
	`organization_id` text NOT NULL,
	`shortcut` text NOT NULL,
	`created_at` text NOT NULL,
	`content_format` text NOT NULL,
	`content_text` text,
	`content` text NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `canned_replies_by_organization` ON `canned_replies` (`organization_id`);--> statement-breakpoint
CREATE TABLE `retention_periods` (
	`organization_id` text PRIMARY KEY NOT NULL,
	`days` integer NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `write_probes` (
	`bytes` blob NOT NULL
);
--> statement-breakpoint
CREATE TABLE `assistant_guidance` (
	`application_id` text PRIMARY KEY NOT NULL,
	`instructions` text NOT NULL,
	`facts` text NOT NULL,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `assistant_progress` (
	`id` integer PRIMARY KEY NOT NULL,
	`seq` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `assistant_usage` (
	`organization_id` text NOT NULL,
	`day` text NOT NULL,
	`user_id` text NOT NULL,
	`task` text NOT NULL,
	`requests` integer DEFAULT 0 NOT NULL,
	`failures` integer DEFAULT 0 NOT NULL,
	`input_tokens` integer DEFAULT 0 NOT NULL,
	`output_tokens` integer DEFAULT 0 NOT NULL,
	PRIMARY KEY(`organization_id`, `day`, `user_id`, `task`),
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `email_opt_outs` (
	`organization_id` text NOT NULL,
	`fingerprint` text NOT NULL,
	PRIMARY KEY(`organization_id`, `fingerprint`),
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `emailed_replies` (
	`conversation_id` text PRIMARY KEY NOT NULL,
	`through_seq` integer NOT NULL,
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `outbox` (
	`seq` integer PRIMARY KEY NOT NULL,
	`id` text NOT NULL,
	`organization_id` text NOT NULL,
	`kind` text NOT NULL,
	`webhook_id` text,
	`conversation_id` text,
	`change_seq` integer,
	`recipient` text,
	`status` text NOT NULL,
	`attempts` integer DEFAULT 0 NOT NULL,
	`due_at` text NOT NULL,
	`last_attempt_at` text,
	`response_status` integer,
	`error` text,
	`created_at` text NOT NULL,
	`subject` text,
	`text` text,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`webhook_id`) REFERENCES `webhooks`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `outbox_id_unique` ON `outbox` (`id`);--> statement-breakpoint
CREATE INDEX `outbox_due` ON `outbox` (`webhook_id`,`due_at`) WHERE status = 'pending';--> statement-breakpoint
CREATE INDEX `outbox_by_receiver` ON `outbox` (`webhook_id`,`organization_id`);--> statement-breakpoint
CREATE INDEX `outbox_by_conversation` ON `outbox` (`conversation_id`,`kind`);--> statement-breakpoint
CREATE INDEX `outbox_by_recipient` ON `outbox` (`recipient`,`last_attempt_at`) WHERE "outbox"."recipient" is not null;--> statement-breakpoint
CREATE INDEX `outbox_by_age` ON `outbox` (`created_at`);--> statement-breakpoint
CREATE TABLE `outbox_marks` (
	`name` text PRIMARY KEY NOT NULL,
	`seq` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `webhooks` (
	`id` text PRIMARY KEY NOT NULL,
	`organization_id` text NOT NULL,
	`url` text NOT NULL,
	`events` text NOT NULL,
	`secret` text NOT NULL,
	`enabled` integer NOT NULL,
	`since_seq` integer NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `widget_appearances` (
	`application_id` text PRIMARY KEY NOT NULL,
	`color` text NOT NULL,
	`title` text,
	`greeting` text,
	`position` text NOT NULL,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `availability_settings` (
	`application_id` text PRIMARY KEY NOT NULL,
	`office_hours` text,
	`auto_assign` integer DEFAULT false NOT NULL,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `staff_availability` (
	`user_id` text PRIMARY KEY NOT NULL,
	`away` integer DEFAULT false NOT NULL,
	`last_turn` integer DEFAULT 0 NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `ratings` (
	`conversation_id` text PRIMARY KEY NOT NULL,
	`score` integer NOT NULL,
	`created_at` text NOT NULL,
	`comment` text,
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade
);
