CREATE TABLE `retention_periods` (
	`organization_id` text PRIMARY KEY NOT NULL,
	`days` integer NOT NULL,
	FOREIGN KEY (`organization_id`) REFERENCES `organizations`(`id`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `write_probes` (
	`bytes` blob NOT NULL
);
