CREATE TABLE `lanes` (
	`key` integer PRIMARY KEY NOT NULL,
	`organization_id` text NOT NULL,
	`status` text NOT NULL,
	`application_id` text NOT NULL,
	`assigned_to` text NOT NULL,
	`count` integer NOT NULL
);
--> statement-breakpoint
CREATE UNIQUE INDEX `lanes_once_each` ON `lanes` (`organization_id`,`status`,`application_id`,`assigned_to`);--> statement-breakpoint
CREATE TABLE `label_counts` (
	`label_id` text NOT NULL,
	`lane` integer NOT NULL,
	`count` integer NOT NULL,
	PRIMARY KEY(`label_id`, `lane`),
	FOREIGN KEY (`label_id`) REFERENCES `labels`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
DROP INDEX `conversations_queue`;--> statement-breakpoint
ALTER TABLE `conversations` ADD `lane` integer;--> statement-breakpoint
CREATE INDEX `conversations_by_lane` ON `conversations` (`lane`,`activity_seq`);--> statement-breakpoint
CREATE INDEX `conversations_by_status` ON `conversations` (`organization_id`,`status`);--> statement-breakpoint
DROP INDEX `messages_by_conversation`;--> statement-breakpoint
ALTER TABLE `messages` ADD `send_hash` integer;--> statement-breakpoint
CREATE UNIQUE INDEX `messages_sent_once` ON `messages` (`conversation_key`,`client_message_hash`,`send_hash`) WHERE "messages"."client_message_hash" is not null;--> statement-breakpoint
CREATE INDEX `messages_by_conversation` ON `messages` (`conversation_key`,`seq`);--> statement-breakpoint
DROP INDEX `conversation_labels_by_label`;--> statement-breakpoint
ALTER TABLE `conversation_labels` ADD `lane` integer;--> statement-breakpoint
ALTER TABLE `conversation_labels` ADD `activity_seq` integer;--> statement-breakpoint
CREATE INDEX `conversation_labels_by_label` ON `conversation_labels` (`label_id`,`lane`,`activity_seq`);--> statement-breakpoint
DROP TRIGGER `count_new_conversation`;--> statement-breakpoint
DROP TRIGGER `count_moved_conversation`;--> statement-breakpoint
DROP TRIGGER `count_erased_conversation`;--> statement-breakpoint
DROP TABLE `queue_counts`;--> statement-breakpoint
CREATE TRIGGER `conversation_enters_lane` AFTER INSERT ON `conversations` WHEN new.status <> 'team' BEGIN
	UPDATE `conversations` SET status = new.status, lane = NULL WHERE key = new.key;
END;
--> statement-breakpoint
CREATE TRIGGER `conversation_changes_lane` AFTER UPDATE OF status, assigned_to ON `conversations` WHEN new.status <> 'team' BEGIN
	UPDATE `lanes` SET count = count - 1 WHERE key = new.lane;
	INSERT INTO `lanes` (organization_id, status, application_id, assigned_to, count)
		VALUES (new.organization_id, new.status, new.application_id, coalesce(new.assigned_to, ''), 1)
		ON CONFLICT DO UPDATE SET count = count + 1;
	UPDATE `conversations` SET lane = (
		SELECT key FROM `lanes` WHERE (organization_id, status, application_id, assigned_to)
			= (new.organization_id, new.status, new.application_id, coalesce(new.assigned_to, ''))
	) WHERE key = new.key;
END;
--> statement-breakpoint
CREATE TRIGGER `conversation_leaves_lane` AFTER DELETE ON `conversations` BEGIN
	UPDATE `lanes` SET count = count - 1 WHERE key = old.lane;
END;
--> statement-breakpoint
CREATE TRIGGER `labels_follow_lane` AFTER UPDATE OF lane ON `conversations` BEGIN
	UPDATE `conversation_labels` SET lane = new.lane WHERE conversation_id = new.id;
END;
--> statement-breakpoint
CREATE TRIGGER `labels_follow_activity` AFTER UPDATE OF activity_seq ON `conversations`
WHEN EXISTS (SELECT 1 FROM `conversation_labels` WHERE conversation_id = new.id) BEGIN
	UPDATE `conversation_labels` SET activity_seq = new.activity_seq WHERE conversation_id = new.id;
END;
--> statement-breakpoint
CREATE TRIGGER `label_enters_lane` AFTER INSERT ON `conversation_labels` BEGIN
	UPDATE `conversation_labels` SET (lane, activity_seq) = (SELECT lane, activity_seq FROM `conversations` WHERE id = new.conversation_id)
		WHERE conversation_id = new.conversation_id AND label_id = new.label_id;
END;
--> statement-breakpoint
CREATE TRIGGER `label_changes_lane` AFTER UPDATE OF lane ON `conversation_labels` BEGIN
	UPDATE `label_counts` SET count = count - 1 WHERE label_id = old.label_id AND lane = old.lane;
	INSERT INTO `label_counts` SELECT new.label_id, new.lane, 1 WHERE new.lane IS NOT NULL
		ON CONFLICT DO UPDATE SET count = count + 1;
END;
--> statement-breakpoint
CREATE TRIGGER `label_leaves_lane` AFTER DELETE ON `conversation_labels` BEGIN
	UPDATE `label_counts` SET count = count - 1 WHERE label_id = old.label_id AND lane = old.lane;
END;
--> statement-breakpoint
-- Sets off the triggers above for every conversation that is already there.
UPDATE `conversations` SET status = status, activity_seq = activity_seq WHERE status <> 'team';
