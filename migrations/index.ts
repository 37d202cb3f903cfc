// Written by `bun run migration`. Importing the SQL is what puts it inside the executable.
import m0 from "./0000_initial.sql" with { type: "text" };
import m1 from "./0001_canned_replies_and_assistant.sql" with { type: "text" };
import m2 from "./0002_outbox.sql" with { type: "text" };
import m3 from "./0003_widget.sql" with { type: "text" };
import m4 from "./0004_hours_and_ratings.sql" with { type: "text" };
import m5 from "./0005_accounts.sql" with { type: "text" };
import m6 from "./0006_operations.sql" with { type: "text" };
import m7 from "./0007_bookmarks_and_feedbacks.sql" with { type: "text" };
import m8 from "./0008_visitor_lookups.sql" with { type: "text" };
import m9 from "./0009_queue_counts.sql" with { type: "text" };

export const migrations: readonly string[] = [m0, m1, m2, m3, m4, m5, m6, m7, m8, m9];
