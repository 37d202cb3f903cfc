ALTER TABLE `mails` ADD `undelivered` text;--> statement-breakpoint
CREATE INDEX `mails_by_sender` ON `mails` (`from`);