// Written by `bun run migration`. Importing the SQL is what puts it inside the executable.
import m0 from "./0000_chat.sql" with { type: "text" };
import m1 from "./0001_support_desk.sql" with { type: "text" };
import m2 from "./0002_visitor-secret.sql" with { type: "text" };
import m3 from "./0003_lanes-and-sent-once.sql" with { type: "text" };
import m4 from "./0004_contacts.sql" with { type: "text" };
import m5 from "./0005_queue.sql" with { type: "text" };
import m6 from "./0006_mail.sql" with { type: "text" };
import m7 from "./0007_answers.sql" with { type: "text" };
import m8 from "./0008_going-live.sql" with { type: "text" };
import m9 from "./0009_mail-by-sender.sql" with { type: "text" };

export const migrations: readonly string[] = [m0, m1, m2, m3, m4, m5, m6, m7, m8, m9];
