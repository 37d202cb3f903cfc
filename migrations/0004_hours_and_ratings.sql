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
