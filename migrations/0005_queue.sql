CREATE TABLE `conversation_events` (
	`key` integer PRIMARY KEY NOT NULL,
	`conversation_id` text NOT NULL,
	`change_seq` integer NOT NULL,
	`type` text NOT NULL,
	`user_id` text,
	`automatic_by` text,
	`detail` text,
	`created_at` text NOT NULL,
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `conversation_events_in_order` ON `conversation_events` (`conversation_id`,`change_seq`);--> statement-breakpoint
CREATE TABLE `mentions` (
	`user_id` text NOT NULL,
	`message_seq` integer NOT NULL,
	PRIMARY KEY(`user_id`, `message_seq`),
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`message_seq`) REFERENCES `messages`(`seq`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `mentions_by_message` ON `mentions` (`message_seq`);--> statement-breakpoint
CREATE TABLE `push_subscriptions` (
	`id` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`credential_id` text NOT NULL,
	`endpoint` text NOT NULL,
	`p256dh` text NOT NULL,
	`auth` text NOT NULL,
	`since_seq` integer NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`credential_id`) REFERENCES `credentials`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE UNIQUE INDEX `push_subscriptions_endpoint_unique` ON `push_subscriptions` (`endpoint`);--> statement-breakpoint
CREATE INDEX `push_subscriptions_by_user` ON `push_subscriptions` (`user_id`);--> statement-breakpoint
CREATE INDEX `push_subscriptions_by_credential` ON `push_subscriptions` (`credential_id`);--> statement-breakpoint
CREATE TABLE `rule_runs` (
	`conversation_id` text NOT NULL,
	`rule_id` text NOT NULL,
	`occasion` text NOT NULL,
	PRIMARY KEY(`conversation_id`, `rule_id`),
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `rules` (
	`id` text PRIMARY KEY NOT NULL,
	`organization_id` text NOT NULL,
	`position` integer NOT NULL,
	`name` text NOT NULL,
	`enabled` integer NOT NULL,
	`trigger` text NOT NULL,
	`conditions` text NOT NULL,
	`actions` text NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `rules_in_order` ON `rules` (`organization_id`,`position`);--> statement-breakpoint
CREATE TABLE `saved_views` (
	`id` text PRIMARY KEY NOT NULL,
	`user_id` text NOT NULL,
	`name` text NOT NULL,
	`query` text NOT NULL,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `saved_views_by_user` ON `saved_views` (`user_id`);--> statement-breakpoint
CREATE TABLE `team_members` (
	`team_id` text NOT NULL,
	`user_id` text NOT NULL,
	PRIMARY KEY(`team_id`, `user_id`),
	FOREIGN KEY (`team_id`) REFERENCES `teams`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `teams` (
	`id` text PRIMARY KEY NOT NULL,
	`organization_id` text NOT NULL,
	`name` text NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `teams_by_organization` ON `teams` (`organization_id`);--> statement-breakpoint
CREATE TABLE `unread_marks` (
	`conversation_id` text NOT NULL,
	`user_id` text NOT NULL,
	PRIMARY KEY(`conversation_id`, `user_id`),
	FOREIGN KEY (`conversation_id`) REFERENCES `conversations`(`id`) ON UPDATE no action ON DELETE cascade,
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
DROP INDEX `lanes_once_each`;--> statement-breakpoint
ALTER TABLE `lanes` ADD `channel` text DEFAULT 'chat' NOT NULL;--> statement-breakpoint
ALTER TABLE `lanes` ADD `priority` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `lanes` ADD `team_id` text DEFAULT '' NOT NULL;--> statement-breakpoint
ALTER TABLE `lanes` ADD `snoozed` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `lanes` ADD `handled_by` text DEFAULT 'staff' NOT NULL;--> statement-breakpoint
CREATE UNIQUE INDEX `lanes_once_each` ON `lanes` (`organization_id`,`status`,`application_id`,`assigned_to`,`channel`,`priority`,`team_id`,`snoozed`,`handled_by`);--> statement-breakpoint
ALTER TABLE `conversations` ADD `channel` text DEFAULT 'chat' NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `priority` text;--> statement-breakpoint
ALTER TABLE `conversations` ADD `team_id` text;--> statement-breakpoint
ALTER TABLE `conversations` ADD `snoozed_until` text;--> statement-breakpoint
ALTER TABLE `conversations` ADD `handled_by` text DEFAULT 'staff' NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `bot_id` text;--> statement-breakpoint
ALTER TABLE `conversations` ADD `asks_for_email` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `reopenings` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `due_at` text;--> statement-breakpoint
ALTER TABLE `conversations` ADD `targets_met` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `targets_missed` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `conversations` ADD `wait_rank` integer;--> statement-breakpoint
CREATE INDEX `conversations_by_wait` ON `conversations` (`lane`,`wait_rank`);--> statement-breakpoint
CREATE INDEX `conversations_snoozed` ON `conversations` (`snoozed_until`) WHERE snoozed_until is not null;--> statement-breakpoint
ALTER TABLE `availability_settings` ADD `reply_target` integer;--> statement-breakpoint
ALTER TABLE `staff_availability` ADD `available_by_push` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `staff_availability` ADD `push_text` integer DEFAULT true NOT NULL;--> statement-breakpoint
ALTER TABLE `conversation_labels` ADD `wait_rank` integer;--> statement-breakpoint
CREATE INDEX `conversation_labels_by_wait` ON `conversation_labels` (`label_id`,`lane`,`wait_rank`);--> statement-breakpoint
DROP TRIGGER `conversation_enters_lane`;
--> statement-breakpoint
DROP TRIGGER `conversation_changes_lane`;
--> statement-breakpoint
DROP TRIGGER `label_enters_lane`;
--> statement-breakpoint
CREATE TRIGGER `conversation_enters_lane` AFTER INSERT ON `conversations` WHEN new.status <> 'team' BEGIN
	UPDATE `conversations` SET status = new.status, lane = NULL, wait_rank = coalesce(max(0, cast(round(unixepoch(new.waiting_since, 'subsec') * 1000) AS integer) - 1000000000000) * 256 + new.key % 256, 1000000000000000 + new.key) WHERE key = new.key;
END;
--> statement-breakpoint
CREATE TRIGGER `conversation_changes_lane` AFTER UPDATE OF status, assigned_to, channel, priority, team_id, snoozed_until, handled_by ON `conversations`
WHEN new.status <> 'team' BEGIN
	UPDATE `lanes` SET count = count - 1 WHERE key = new.lane;
	INSERT INTO `lanes` (organization_id, status, application_id, assigned_to, channel, priority, team_id, snoozed, handled_by, count)
		VALUES (new.organization_id, new.status, new.application_id, coalesce(new.assigned_to, ''), new.channel,
			coalesce(new.priority, ''), coalesce(new.team_id, ''), new.snoozed_until IS NOT NULL, new.handled_by, 1)
		ON CONFLICT DO UPDATE SET count = count + 1;
	UPDATE `conversations` SET lane = (
		SELECT key FROM `lanes` WHERE (organization_id, status, application_id, assigned_to, channel, priority, team_id, snoozed, handled_by)
			= (new.organization_id, new.status, new.application_id, coalesce(new.assigned_to, ''), new.channel,
			coalesce(new.priority, ''), coalesce(new.team_id, ''), new.snoozed_until IS NOT NULL, new.handled_by)
	) WHERE key = new.key;
END;
--> statement-breakpoint
-- A waiting conversation ranks by the millisecond at which its wait began, and then by its key. The others follow by key.
CREATE TRIGGER `conversation_ranks_wait` AFTER UPDATE OF waiting_since ON `conversations`
WHEN new.waiting_since IS NOT old.waiting_since AND new.status <> 'team' BEGIN
	UPDATE `conversations` SET wait_rank = coalesce(max(0, cast(round(unixepoch(new.waiting_since, 'subsec') * 1000) AS integer) - 1000000000000) * 256 + new.key % 256, 1000000000000000 + new.key) WHERE key = new.key;
END;
--> statement-breakpoint
CREATE TRIGGER `labels_follow_wait` AFTER UPDATE OF wait_rank ON `conversations` BEGIN
	UPDATE `conversation_labels` SET wait_rank = new.wait_rank WHERE conversation_id = new.id;
END;
--> statement-breakpoint
CREATE TRIGGER `label_enters_lane` AFTER INSERT ON `conversation_labels` BEGIN
	UPDATE `conversation_labels` SET (lane, activity_seq, wait_rank) = (SELECT lane, activity_seq, wait_rank FROM `conversations` WHERE id = new.conversation_id)
		WHERE conversation_id = new.conversation_id AND label_id = new.label_id;
END;
--> statement-breakpoint
UPDATE `conversations` SET wait_rank = coalesce(max(0, cast(round(unixepoch(waiting_since, 'subsec') * 1000) AS integer) - 1000000000000) * 256 + key % 256, 1000000000000000 + key) WHERE status <> 'team';
--> statement-breakpoint
-- The changes say who got a conversation and who resolved it, but not who handed it on.
INSERT INTO `conversation_events` (conversation_id, change_seq, type, user_id, detail, created_at)
	SELECT conversation_id, seq, substr(type, 14), user_id, iif(type = 'conversation:accepted', user_id, NULL), created_at FROM `changes`
	WHERE type IN ('conversation:accepted', 'conversation:released', 'conversation:resolved') AND conversation_id IN (SELECT id FROM `conversations`);
