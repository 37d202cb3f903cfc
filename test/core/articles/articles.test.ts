import { expect, test } from "bun:test";
import { strToU8, zipSync } from "fflate";
import { startPorchWithProvider } from "../../support/ai-provider";
import { RETURNS, SHIPPING, withArticles } from "../../support/articles";
import { eventually } from "../../support/eventually";
import { paragraph, text } from "../../support/lexical";
import { startPorch } from "../../support/porch";

const PNG = Buffer.from("89504e470d0a1a0a", "hex");

test("an article holds tables, quotes and pictures, in Markdown or as a state, and a message still does not", async () => {
  await using porch = await startPorch();
  const { admin, write } = await withArticles(porch);
  const { src } = await admin.ok("POST", "/pictures", PNG);
  const markdown = `# Sizes\n\n> **Measure** twice\n\n| EU | UK |\n|---|---|\n| 42 | 8 |\n\n![A foot](${src})\n\n1. [Order](https://shop.example)\n   - soon\n\n\`\`\`\na < b\n\`\`\``;

  const article = await write({ title: "Shoes", markdown });

  for (const part of [
    "<h2>Sizes</h2>",
    "<b>Measure</b>",
    "<blockquote>",
    "<td><p>42</p></td>",
    `<img src="${porch.url}${src.slice(1)}" alt="A foot" />`,
    '<a href="https://shop.example">',
    "<li>soon</li>",
    "a &lt; b</pre>",
  ]) {
    expect(article.html).toContain(part);
  }
  const copy = await write({ title: "Again", content: article.content });
  expect(copy.html).toBe(article.html);
  const { visitor } = await porch.activeConversation();
  const { contentHtml } = await visitor.send({ content: article.content, contentFormat: "lexical" });
  expect(contentHtml).not.toMatch(/<(table|img|blockquote)/);

  const statuses = [];
  for (const { id } of [article, copy]) {
    await admin.ok("DELETE", `/articles/${id}`);
    statuses.push((await fetch(porch.url + src.slice(1))).status);
  }
  expect(statuses).toEqual([200, 404]);
});

test("nothing in an article can run on the help site, which needs no script", async () => {
  await using porch = await startPorch();
  const { admin, path, write } = await withArticles(porch);
  const markdown = `<script>x()</script><img src=x onerror=x()><iframe src="/"></iframe><svg onload=x()></svg>\n\n[a](javascript:x()) ![b](/api/v1/me) <a href="//evil.example">c</a>`;
  const link = {
    type: "link",
    version: 1,
    url: "java\tscript:x()",
    children: [{ ...text("d"), style: "position:fixed" }],
  };
  const content = {
    root: {
      type: "root",
      version: 1,
      children: [paragraph(link, { type: "image", version: 1, src: 'x" onerror="x()', alt: "" })],
    },
  };

  for (const input of [{ markdown }, { content }]) {
    const { url, html } = await write({ title: "</title><script>x()</script>", collection: "<script>", ...input });
    expect(html).not.toMatch(/<(script|iframe|svg|img|a)|style=/);
    for (const page of [
      url,
      `${porch.url}/help/${porch.app.appId}`,
      `${porch.url}/help/${porch.app.appId}?q="><script>`,
    ]) {
      const response = await fetch(page);
      expect(await response.text()).not.toContain("<script");
      expect(response.headers.get("content-security-policy")).toMatch(/^default-src 'none'; (?!.*script-src)/);
    }
  }
  for (const bad of ["{", "{}", JSON.stringify({ root: { type: "root", children: [{ type: "video" }] } })]) {
    expect((await admin.request("POST", `${path}/articles`, { title: "Bad", content: bad })).body).toMatchObject({
      field: "content",
    });
  }
});

test("a draft is nowhere that a visitor can look, and a published article is everywhere at once", async () => {
  await using porch = await startPorch();
  const { admin, write, ask, widget } = await withArticles(porch, SHIPPING);
  const draft = await write({ ...RETURNS, status: undefined });
  const site = `${porch.url}/help/${porch.app.appId}`;
  const sightings = async () => [
    (await ask("refund")).length > 0,
    (await widget.request("GET", `/widget/articles/${draft.id}`)).status === 200,
    (await fetch(`${site}/${draft.id}`)).ok,
    ...(await Promise.all(
      [site, `${site}?q=refund`, `${site}/sitemap.xml`].map(async (url) =>
        (await (await fetch(url)).text()).includes(draft.id),
      ),
    )),
  ];

  expect(draft.url).toBeNull();
  for (const status of ["draft", "published", "draft"]) {
    await admin.ok("PATCH", `/articles/${draft.id}`, { status });
    expect(await sightings()).toEqual(Array(6).fill(status === "published"));
  }
  expect(porch.core.sqlite.query("select * from visitors").all()).toEqual([]);
  const outsider = await porch.staff({ role: "admin", organizationId: await porch.createOrganization() });
  expect((await outsider.request("GET", `/articles/${draft.id}`)).status).toBe(404);
});

test("a whole question finds its article, with typing errors, without spaces, and in the asker's language first", async () => {
  await using porch = await startPorch();
  const { ask } = await withArticles(
    porch,
    SHIPPING,
    RETURNS,
    { title: "Refund / Rückgabe", markdown: "Wir erstatten den Kaufpreis.", locale: "de" },
    { title: "返品について", markdown: "商品の到着から三十日以内であれば返品できます。", locale: "ja" },
    { title: "配送", markdown: "ご注文から二日でお届けします。", locale: "ja" },
    { title: "การจัดส่ง", markdown: "พัสดุจะถึงภายในสองวัน", locale: "th" },
  );

  expect((await ask("How long until my PARCEL arrives?"))[0]).toBe(SHIPPING.title);
  expect((await ask("can I get my mony refnded"))[0]).toBe(RETURNS.title);
  expect(await ask("ruckgabe")).toEqual(["Refund / Rückgabe"]);
  expect(await ask("この商品を返品したいです")).toEqual(["返品について"]);
  expect((await ask("พัสดุจะถึงเมื่อไร"))[0]).toBe("การจัดส่ง");
  expect([(await ask("refund", "&locale=de-AT"))[0], (await ask("refund", "&locale=en"))[0]]).toEqual([
    "Refund / Rückgabe",
    RETURNS.title,
  ]);
  for (const nothing of ["What is the weather on Mars?", '" OR * NEAR(', ""]) expect(await ask(nothing)).toEqual([]);
});

test("with an embedding model, an article is also found by meaning, and by words when the provider is down", async () => {
  await using porch = await startPorchWithProvider({ aiEmbeddingModel: "embedder" });
  const { ask } = await withArticles(porch, SHIPPING, RETURNS);

  await eventually(async () => expect(await ask("reimbursement")).toEqual([RETURNS.title]));
  porch.provider.stop();
  expect(await ask("parcel")).toEqual([SHIPPING.title]);
});

test("one address's answer to “Did this help?” counts once", async () => {
  await using porch = await startPorch({ rateLimits: true });
  const { admin, articles } = await withArticles(porch, SHIPPING);

  for (const helpful of ["no", "no", "yes"]) {
    expect((await fetch(articles[0].url, { method: "POST", body: new URLSearchParams({ helpful }) })).status).toBe(200);
  }

  expect((await admin.ok("GET", `/articles/${articles[0].id}`)).article).toMatchObject({ helpful: 0, unhelpful: 1 });
});

test("a zip of Markdown comes in with its pictures and links, names what it could not take, and updates on a second go", async () => {
  await using porch = await startPorch();
  const { admin, path } = await withArticles(porch);
  const zip = zipSync({
    "docs/Billing/refunds.md": strToU8(
      "\ufeff# Refunds\r\n\r\nSee [rückgabe](../r%C3%BCck.MD#top) ![Form](img/form.png)\r\n",
    ),
    "docs/Billing/img/form.png": PNG,
    "docs/rück.MD": strToU8("---\ntitle: Rückgabe\nlang: de\ndraft: true\n---\nText"),
    "docs/broken.md": strToU8("---\ntitle: [\n---\n"),
    "__MACOSX/docs/._rück.md": PNG,
  });
  const upload = () => admin.ok("POST", `${path}/articles/import?status=published`, zip);

  expect(await upload()).toMatchObject({ created: 2, skipped: [{ file: "docs/broken.md" }] });
  expect(await upload()).toMatchObject({ created: 0, updated: 2 });

  const { articles } = await admin.ok("GET", `${path}/articles`);
  expect(articles).toMatchObject([
    { title: "Rückgabe", locale: "de", status: "draft", collection: null },
    { title: "Refunds", collection: "Billing", status: "published" },
  ]);
  const { html } = (await admin.ok("GET", `/articles/${articles[1].id}`)).article;
  expect(html).toContain(`/help/${porch.app.appId}/${articles[0].id}"`);
  expect((await fetch(/<img src="(.*?)"/.exec(html)[1])).status).toBe(200);
  expect((await admin.request("POST", `${path}/articles/import`, PNG)).body.message).toContain("not a zip");
});
