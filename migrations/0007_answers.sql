CREATE TABLE `article_embeddings` (
	`article_id` text PRIMARY KEY NOT NULL,
	`model` text NOT NULL,
	`revision` integer NOT NULL,
	`vector` blob NOT NULL,
	FOREIGN KEY (`article_id`) REFERENCES `articles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE TABLE `article_pictures` (
	`article_id` text NOT NULL,
	`picture_id` text NOT NULL,
	PRIMARY KEY(`article_id`, `picture_id`),
	FOREIGN KEY (`article_id`) REFERENCES `articles`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
CREATE INDEX `article_pictures_by_picture` ON `article_pictures` (`picture_id`);--> statement-breakpoint
CREATE TABLE `articles` (
	`id` text PRIMARY KEY NOT NULL,
	`application_id` text NOT NULL,
	`status` text NOT NULL,
	`title` text NOT NULL,
	`collection` text,
	`locale` text NOT NULL,
	`revision` integer DEFAULT 1 NOT NULL,
	`source` text,
	`helpful` integer DEFAULT 0 NOT NULL,
	`unhelpful` integer DEFAULT 0 NOT NULL,
	`created_at` text NOT NULL,
	`updated_at` text NOT NULL,
	`text` text NOT NULL,
	`html` text NOT NULL,
	`content` text NOT NULL,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `articles_by_application` ON `articles` (`application_id`,`status`);--> statement-breakpoint
CREATE UNIQUE INDEX `articles_by_source` ON `articles` (`application_id`,`source`) WHERE source is not null;--> statement-breakpoint
CREATE TABLE `bots` (
	`id` text PRIMARY KEY NOT NULL,
	`organization_id` text NOT NULL,
	`application_id` text NOT NULL,
	`name` text NOT NULL,
	`url` text NOT NULL,
	`secret` text NOT NULL,
	`token_hash` text NOT NULL,
	`since_seq` integer NOT NULL,
	`created_at` text NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE UNIQUE INDEX `bots_applicationId_unique` ON `bots` (`application_id`);--> statement-breakpoint
CREATE TABLE `unanswered_questions` (
	`message_seq` integer PRIMARY KEY NOT NULL,
	FOREIGN KEY (`message_seq`) REFERENCES `messages`(`seq`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
ALTER TABLE `assistant_guidance` ADD `answers_visitors` text DEFAULT 'never' NOT NULL;--> statement-breakpoint
ALTER TABLE `widget_appearances` ADD `suggest_articles` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `pictures` ADD `is_for_articles` integer DEFAULT false NOT NULL;--> statement-breakpoint
CREATE INDEX `conversations_with_bots` ON `conversations` (`bot_id`) WHERE handled_by = 'bot' and status = 'pending';--> statement-breakpoint
CREATE INDEX `conversations_begun_with_bots` ON `conversations` (`organization_id`,`created_at`) WHERE bot_id is not null;--> statement-breakpoint
CREATE TRIGGER pictures_follow_articles AFTER DELETE ON article_pictures BEGIN
  DELETE FROM pictures
  WHERE id = old.picture_id AND is_for_articles AND NOT EXISTS (SELECT 1 FROM article_pictures WHERE picture_id = old.picture_id);
END;
