import { expect, test } from "bun:test";
import { strToU8, zipSync } from "fflate";
import { withArticles } from "../../support/articles";
import { startPorch } from "../../support/porch";

const PNG = Buffer.from("89504e470d0a1a0a", "hex");

/** Uploads these files to be published, and answers with what was left out and the articles by title. */
async function publish(porch, files) {
  const { admin, path } = await withArticles(porch);
  const entries = Object.entries(files).map(([name, body]) => [name, typeof body === "string" ? strToU8(body) : body]);
  const zip = zipSync(Object.fromEntries(entries));
  const { skipped } = await admin.ok("POST", `${path}/articles/import?status=published`, zip);
  const articles = {};
  for (const { id, title } of (await admin.ok("GET", `${path}/articles`)).articles)
    articles[title] = (await admin.ok("GET", `/articles/${id}`)).article;
  return { skipped, articles };
}

test("a draft stays one, however its site generator marks it", async () => {
  await using porch = await startPorch();

  const { skipped, articles } = await publish(porch, {
    "jekyll.md": "---\npublished: false\n---\nText",
    "_drafts/folder.md": "Text",
    "capitals.md": "---\nDraft: Yes\n---\nText",
    "quoted.md": '\n--- \nDRAFT: "TRUE"\n...\nText',
    "status.md": "---\nStatus: Draft\n---\nText",
    "toml.md": '+++\r\ntitle = "Hugo"\r\ndate = 2024-01-02T03:04:05Z\r\ndraft = true\r\n+++\r\nText',
    "ready.md": "---\nDraft: No\npublished: 2024-01-02\n---\nText",
    "done.md": "+++\ndraft = false\n+++\nText",
    "bare.md": "---\n---\nText",
  });

  const titles = (status) => Object.keys(articles).filter((title) => articles[title].status === status);
  expect(titles("draft").sort()).toEqual(["Hugo", "capitals", "folder", "jekyll", "quoted", "status"]);
  expect(titles("published").sort()).toEqual(["bare", "done", "ready"]);
  expect(new Set(Object.values(articles).map(({ html }) => html))).toEqual(new Set(["<p>Text</p>"]));
  expect(skipped).toEqual([]);
});

test("a file without text, or with broken front matter, is left out with the reason, and nothing links to it", async () => {
  await using porch = await startPorch();

  const { skipped, articles } = await publish(porch, {
    "broken.md": "+++\ndraft = \n+++\nText",
    "empty.md": "",
    "heading.md": "---\nlang: de\n---\n# Later\n \n",
    "whole.md": "[Soon](empty.md)",
  });

  expect(skipped).toEqual([
    { file: "broken.md", reason: "Its front matter is not valid TOML." },
    { file: "empty.md", reason: "It has no text." },
    { file: "heading.md", reason: "It has no text." },
    { file: "whole.md (empty.md)", reason: expect.stringContaining("plain text") },
  ]);
  expect(Object.values(articles)).toMatchObject([{ html: "<p>Soon</p>" }]);
});

test("what an article cannot hold stays as text, and lost images and links are named", async () => {
  await using porch = await startPorch();

  const { skipped, articles } = await publish(porch, {
    "times.md": [
      "[Jump](#express) ![A & B](gone%20away.png) <img src=lost.png alt='<b>Map'>",
      "![Here](q&a's.png) <IMG SRC='plain.png'>",
      "- [ ] pack\n- [x] pay",
      "1. [x] post\n\n2. [ ] wait",
    ].join("\n\n"),
    "q&a's.png": PNG,
    "plain.png": PNG,
  });

  for (const part of ["<p>Jump A &amp; B &lt;b&gt;Map</p>", "<li>☐ pack</li><li>☑ pay</li>", "<li>☑ post</li>"])
    expect(articles.times.html).toContain(part);
  expect(articles.times.html.match(/<img /g)).toHaveLength(2);
  expect(skipped).toEqual([
    { file: "times.md (gone away.png, lost.png)", reason: expect.stringContaining("without these images") },
    { file: "times.md (#express)", reason: expect.stringContaining("plain text") },
  ]);
});
