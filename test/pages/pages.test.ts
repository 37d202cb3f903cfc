import { expect, test } from "bun:test";
import { createPages } from "../../src/pages";

const pages = createPages({ basePath: "/support" });
const get = (path, headers = {}, method = "GET") =>
  pages(new Request(`http://localhost/support${path}`, { headers, method }), path);

async function linkedFiles() {
  const html = await (await get("/")).text();
  return [...html.matchAll(/<(?:script|link)[^>]* (?:src|href)="([^"]+)"/g)].map(([, path]) => `/${path}`);
}

test.each(["", "/", "/inbox/42", "/settings/staff", "/invite/a.b"])(
  "the view %p gets the inbox's page under a strict policy",
  async (path) => {
    const response = await get(path);
    const policy = response.headers.get("Content-Security-Policy");

    expect(await response.text()).toContain('<base href="/support/">');
    expect(policy).toContain("default-src 'none'");
    expect(policy).toContain("frame-ancestors 'none'");
    expect(policy).not.toContain("unsafe");
  },
);

test("every file that the page names is served, and the hashed ones are cached for good", async () => {
  const responses = await Promise.all((await linkedFiles()).map((path) => get(path)));

  expect(
    responses.map(({ headers }) => [headers.get("Content-Type")?.split(";")[0], headers.get("Cache-Control")]),
  ).toEqual([
    ["image/svg+xml", "public, max-age=86400"],
    ["image/png", "public, max-age=86400"],
    ["application/json", "no-cache"],
    ["text/css", "public, max-age=31536000, immutable"],
    ["text/javascript", "public, max-age=31536000, immutable"],
  ]);
});

test("a file is compressed only when the browser accepts it, and not sent twice", async () => {
  const plain = await get("/favicon.svg", { "Accept-Encoding": "gzip;q=0" });
  const packed = await get("/favicon.svg", { "Accept-Encoding": "deflate, GZIP;q=0.5" });
  const again = await get("/favicon.svg", { "If-None-Match": plain.headers.get("ETag") });

  expect(packed.headers.get("Content-Encoding")).toBe("gzip");
  expect(Bun.gunzipSync(await packed.bytes())).toEqual(await plain.bytes());
  expect(again.status).toBe(304);
});

test.each([
  ["GET", "/assets/gone.js"],
  ["GET", "/assets/../../package.json"],
  ["GET", "/widget/locales/xx.json"],
  ["GET", "/v1/unknown"],
  ["POST", "/inbox"],
])("%s %s is a JSON 404", async (method, path) => {
  const response = await get(path, {}, method);

  expect(response.status).toBe(404);
  expect(await response.json()).toEqual({ error: "not_found", message: expect.stringContaining(path) });
});

test("a browser that opens an unknown address gets the inbox, unless it names a file", async () => {
  expect((await get("/typo", { Accept: "text/html" })).status).toBe(200);
  expect((await get("/typo.php", { Accept: "text/html" })).status).toBe(404);
});
