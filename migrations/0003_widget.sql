CREATE TABLE `widget_appearances` (
	`application_id` text PRIMARY KEY NOT NULL,
	`color` text NOT NULL,
	`title` text,
	`greeting` text,
	`position` text NOT NULL,
	FOREIGN KEY (`application_id`) REFERENCES `applications`(`id`) ON UPDATE no action ON DELETE cascade
);
