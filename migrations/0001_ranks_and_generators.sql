ALTER TABLE `points` ADD `generator` integer;--> statement-breakpoint
ALTER TABLE `results` ADD `rank_upper` integer;--> statement-breakpoint
ALTER TABLE `results` ADD `rank_upper_basis` text;--> statement-breakpoint
ALTER TABLE `results` ADD `saturated` integer;--> statement-breakpoint
ALTER TABLE `results` ADD `regulator` real;