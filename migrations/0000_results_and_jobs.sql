CREATE TABLE `batch_rows` (
	`job` integer NOT NULL,
	`position` integer NOT NULL,
	`input` text NOT NULL,
	`status` text,
	`squarefree` text,
	`scale` text,
	`error` text,
	PRIMARY KEY(`job`, `position`),
	FOREIGN KEY (`job`) REFERENCES `jobs`(`serial`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE TABLE `jobs` (
	`serial` integer PRIMARY KEY AUTOINCREMENT NOT NULL,
	`id` text NOT NULL,
	`status` text NOT NULL,
	`request` text NOT NULL,
	`progress` text NOT NULL,
	`restarts` integer NOT NULL,
	`created_at` integer NOT NULL,
	`started_at` integer,
	`finished_at` integer,
	`error` text,
	`result` text
);
--> statement-breakpoint
CREATE UNIQUE INDEX `jobs_id_unique` ON `jobs` (`id`);--> statement-breakpoint
CREATE INDEX `jobs_by_status` ON `jobs` (`status`,`serial`);--> statement-breakpoint
CREATE INDEX `jobs_by_end` ON `jobs` (`finished_at`);--> statement-breakpoint
CREATE TABLE `points` (
	`key` text NOT NULL,
	`position` integer,
	`height` real NOT NULL,
	`method` text NOT NULL,
	`x` text NOT NULL,
	`y` text NOT NULL,
	FOREIGN KEY (`key`) REFERENCES `results`(`key`) ON UPDATE no action ON DELETE no action
);
--> statement-breakpoint
CREATE INDEX `points_by_key` ON `points` (`key`,`position`);--> statement-breakpoint
CREATE TABLE `results` (
	`key` text PRIMARY KEY NOT NULL,
	`n` text NOT NULL,
	`primes` text NOT NULL,
	`verdict` text NOT NULL,
	`basis` text,
	`evidence` text NOT NULL,
	`height` real,
	`method` text,
	`smallest` integer NOT NULL,
	`revision` integer NOT NULL,
	`updated_at` integer NOT NULL
);
--> statement-breakpoint
CREATE TABLE `searches` (
	`key` text NOT NULL,
	`kind` text NOT NULL,
	`time_limit` real NOT NULL,
	`seconds` real NOT NULL,
	`finished` integer NOT NULL,
	`methods` text NOT NULL,
	`seconds_needed` real,
	`bound` real,
	`find` text,
	PRIMARY KEY(`key`, `kind`)
);
