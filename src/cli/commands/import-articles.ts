import { statSync } from "node:fs";
import { join } from "node:path";
import { commandLineAdmin } from "../../core/actor";
import { Problem } from "../../problem";
import { id } from "../../protocol/fields";
import { command } from "../command";
import { data, json, switchFlag } from "../flags/values";
import { withCore } from "../with-core";

export const importArticlesCommand = command({
  name: "import articles",
  summary: "Make help articles of a folder or a zip of Markdown files",
  argument: "FILE",
  flags: {
    app: { schema: id, value: "ID", help: "The application" },
    publish: switchFlag("Publish them at once"),
    data,
    json,
  },
  async run(flags, path) {
    const { importArticles, openZip } = await import("../../core/articles/import");
    const found = statSync(path, { throwIfNoEntry: false });
    if (!found) throw new Problem(`There is no folder or file ${path}.`);
    const names = found.isDirectory() ? [...new Bun.Glob("**/*").scanSync(path)] : undefined;
    const folder = names
      ? new Map(names.map((name) => [name.replaceAll("\\", "/").normalize(), () => Bun.file(join(path, name)).bytes()]))
      : await openZip(await Bun.file(path).bytes());
    const result = await withCore(flags.data, (core) => {
      const application = core.directory.application(flags.app);
      if (!application) throw new Problem(`There is no application ${flags.app}.`);
      return importArticles(
        core,
        commandLineAdmin(application.organizationId),
        flags.app,
        folder,
        flags.publish ? "published" : "draft",
      );
    });
    const skipped = result.skipped.map(({ file, reason }) => `\n  ${file}: ${reason}`).join("");
    console.log(
      flags.json
        ? JSON.stringify(result)
        : `Articles created: ${result.created}. Updated: ${result.updated}.${skipped && `\nLeft out:${skipped}`}`,
    );
  },
});
