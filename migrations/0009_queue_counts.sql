CREATE TABLE `queue_counts` (
	`organization_id` text NOT NULL,
	`status` text NOT NULL,
	`application_id` text NOT NULL,
	`assigned_to` text NOT NULL,
	`count` integer NOT NULL,
	PRIMARY KEY(`organization_id`, `status`, `application_id`, `assigned_to`)
);
--> statement-breakpoint
-- These keep queue_counts true. Rebuilding the conversations table drops them, so such a migration must add them back.
CREATE TRIGGER `count_new_conversation` AFTER INSERT ON `conversations` WHEN new.status <> 'team' BEGIN
	INSERT INTO `queue_counts` VALUES (new.organization_id, new.status, new.application_id, coalesce(new.assigned_to, ''), 1)
		ON CONFLICT DO UPDATE SET count = count + 1;
END;
--> statement-breakpoint
CREATE TRIGGER `count_moved_conversation` AFTER UPDATE OF status, assigned_to ON `conversations` WHEN new.status <> 'team' BEGIN
	UPDATE `queue_counts` SET count = count - 1
		WHERE (organization_id, status, application_id, assigned_to) = (old.organization_id, old.status, old.application_id, coalesce(old.assigned_to, ''));
	INSERT INTO `queue_counts` VALUES (new.organization_id, new.status, new.application_id, coalesce(new.assigned_to, ''), 1)
		ON CONFLICT DO UPDATE SET count = count + 1;
END;
--> statement-breakpoint
CREATE TRIGGER `count_erased_conversation` AFTER DELETE ON `conversations` WHEN old.status <> 'team' BEGIN
	UPDATE `queue_counts` SET count = count - 1
		WHERE (organization_id, status, application_id, assigned_to) = (old.organization_id, old.status, old.application_id, coalesce(old.assigned_to, ''));
END;
