// `bun run migration NAME`: writes the SQL for a schema change, and lists it where the executable embeds it.
import { join } from "node:path";
import { $ } from "bun";

const root = join(import.meta.dir, "../..");
const [name, ...more] = process.argv.slice(2);
if (!name) throw new Error("Name the migration: bun run migration add_labels");

await $`bun --bun drizzle-kit generate --name ${name} ${more}`.cwd(root);

const journal: { entries: { idx: number; tag: string }[] } = await Bun.file(
  join(root, "migrations/meta/_journal.json"),
).json();
const lines = [
  "// Written by `bun run migration`. Importing the SQL is what puts it inside the executable.",
  ...journal.entries.map(({ idx, tag }) => `import m${idx} from "./${tag}.sql" with { type: "text" };`),
  "",
  `export const migrations: readonly string[] = [${journal.entries.map(({ idx }) => `m${idx}`).join(", ")}];`,
];
await Bun.write(join(root, "migrations/index.ts"), `${lines.join("\n")}\n`);
