import { existsSync } from "node:fs";
import { Problem } from "../../problem";
import { databaseFile, formatSize, removeSearchIndex } from "../../store/folder";
import { openStore } from "../../store/open";
import { compact as compactDatabase } from "../../store/scrub";
import { command } from "../command";
import { data } from "../flags/values";

export const compact = command({
  name: "compact",
  summary: "With the server stopped, rewrite the database without what was deleted",
  flags: { data },
  async run(flags) {
    const file = databaseFile(flags.data);
    if (!existsSync(file)) throw new Problem(`There is no Porch data in ${flags.data}. Name its folder with --data.`);
    const store = await openStore(flags.data, "server");
    try {
      compactDatabase(store.db.$client);
      removeSearchIndex(flags.data);
    } catch (error) {
      throw new Problem(
        `Nothing was changed (${(error as Error).message}). It needs room for two more copies of ${file}.`,
      );
    } finally {
      store.close();
    }
    console.log(`The database is now ${formatSize(Bun.file(file).size)}.`);
  },
});
