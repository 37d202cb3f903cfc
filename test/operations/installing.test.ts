import { expect, test } from "bun:test";
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { $ } from "bun";
import german from "../../src/i18n/de.json";
import { SHIPPING } from "../support/articles";
import { visitorOf } from "../support/client";
import { eventually } from "../support/eventually";
import { Install } from "../support/executable";
import { tempFolder } from "../support/folder";
import { paragraph, rich, text } from "../support/lexical";
import { addMailbox, rawMail } from "../support/mail";

const root = join(import.meta.dir, "../..");
const bun = process.execPath;

/** Someone else's Bun project, none of which is meant for Porch. */
function plantProject(folder) {
  for (const name of [".env", ".env.local", ".env.production", ".env.development"]) {
    writeFileSync(join(folder, name), "PORCH_DATA=elsewhere\nPORCH_S3_ENDPOINT=nonsense\nPORCH_JSON=nonsense\n");
  }
  writeFileSync(join(folder, "bunfig.toml"), 'preload = ["./preload.ts"]\n');
  writeFileSync(join(folder, "preload.ts"), 'require("node:fs").writeFileSync("preloaded", "");\n');
  const compilerOptions = { jsxImportSource: "preact", paths: { zod: ["./preload.ts"] } };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
}

async function expectToWork(porch) {
  plantProject(porch.cwd);
  const app = await porch.createApp();
  const visitor = visitorOf(porch, app);
  const staff = await porch.createStaff({ role: "admin" });
  await porch.serve(["--backup-every", "1s"]);

  const page = await (await fetch(`${porch.url}/inbox`)).text();
  for (const path of [/<script[^>]* src="([^"]+)"/.exec(page)[1], "/widget.js"]) {
    const script = await fetch(new URL(path, porch.url));
    expect(script.headers.get("content-type")).toContain("javascript");
    expect((await script.text()).length).toBeGreaterThan(1000);
  }
  await visitor.start();
  expect((await visitor.send(rich(paragraph(text("Hello", 1))))).contentHtml).toBe("<p><b>Hello</b></p>");
  await eventually(async () => expect((await staff.ok("GET", "/search?q=hello")).results).toHaveLength(1));
  expect(await porch.json(["backup", "one.tar.gz"])).toMatchObject({ messages: 1 });
  await eventually(() => expect(readdirSync(join(porch.dataDir, "backups")).join()).toMatch(/\.tar\.gz(,|$)/));

  const socket = await visitor.join();
  await staff.in(visitor.conversationId).send("How can I help?");
  expect((await socket.next("message:new")).content).toBe("How can I help?");
  await expectDeskToWork(porch, staff, app);
  expect(["elsewhere", "preloaded"].filter((name) => existsSync(join(porch.cwd, name)))).toEqual([]);
}

/** Each of these needs a file that is loaded late, a worker or a catalogue, which a package could leave out. */
async function expectDeskToWork(porch, admin, { appId }) {
  const mailbox = await addMailbox(porch, admin, appId);
  const { conversationId } = (await mailbox.post(rawMail())).body;
  expect(await admin.in(conversationId).history()).toMatchObject([{ content: "Where is it?" }]);

  const articles = `/applications/${appId}/articles`;
  const { article } = await admin.ok("POST", articles, { ...SHIPPING, status: "published", locale: "de" });
  expect((await admin.ok("GET", `${articles}/search?q=parcels`)).articles).toMatchObject([{ id: article.id }]);
  const page = await fetch(porch.url + new URL(article.url).pathname, { headers: { "accept-language": "de" } });
  expect(await page.text()).toContain(german["Did this help?"]);

  const csv = "name,email\nGrace,grace@customer.example\n";
  expect(await admin.ok("POST", "/contacts/import", csv, { "content-type": "text/csv" })).toMatchObject({ created: 1 });
}

async function packTarball(folder) {
  await $`${bun} pm pack --quiet --destination ${folder}`.cwd(root).quiet();
  return join(folder, readdirSync(folder)[0]);
}

/** Of the files as they are now, so that the test also works on changes that are not yet committed. */
async function makeRepository(folder) {
  const repository = join(folder, "porch.git");
  const git = ["git", "-c", "user.name=Test", "-c", "user.email=test@shop.example", "-c", "commit.gpgsign=false"];
  await $`${git} init --quiet --bare ${repository}`;
  await $`${git} --git-dir ${repository} --work-tree . add --all`.cwd(root);
  await $`${git} --git-dir ${repository} --work-tree . commit --quiet --message Porch`.cwd(root);
  return `git+file://${repository}`;
}

test.each([
  ["the packed tarball", packTarball],
  ["a local git URL", makeRepository],
])(
  "installed outside the checkout from %s, porch serves the inbox, the widget and chat, and ignores the working folder's settings",
  async (_, makeSource) => {
    const folder = tempFolder();
    const bin = join(folder.path, "bin");
    await using porch = new Install(["/usr/bin/env", `PATH=${bin}`, "porch"], folder.path, folder);
    const source = await makeSource(folder.path);

    const env = { ...process.env, BUN_INSTALL_GLOBAL_DIR: join(folder.path, "global"), BUN_INSTALL_BIN: bin };
    await $`${bun} add --global --prefer-offline ${source}`.cwd(folder.path).env(env).quiet();
    symlinkSync(bun, join(bin, "bun"));

    await expectToWork(porch);
  },
  180_000,
);

test("the release script builds an executable that works and matches its checksum", async () => {
  const folder = tempFolder();
  const platform = `${process.platform}-${process.arch}`;
  await using porch = new Install([join(folder.path, `porch-${platform}`)], folder.path, folder);

  await $`${bun} src/build/release.ts ${platform} --out ${folder.path}`.cwd(root).quiet();

  expect(await $`sha256sum --check SHA256SUMS`.cwd(folder.path).text()).toBe(`porch-${platform}: OK\n`);
  await expectToWork(porch);
}, 180_000);
