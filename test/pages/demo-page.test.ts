import { expect, test } from "bun:test";
import { installPorch } from "../support/executable";

test("the executable serves the demo page with all that it loads, and a widget within its size limit", async () => {
  await using porch = await installPorch();
  const { appId } = await porch.createApp();
  await porch.serve();
  const get = (path, init) => fetch(`${porch.url}/${path}`, init);

  expect(await (await get(`demo/${appId}`)).text()).toContain(`<script src="widget.js" data-app-id="${appId}"`);
  expect(await (await get("demo.css")).text()).toContain("color-scheme");
  expect(await (await get("widget/locales/ja.json")).json()).toHaveProperty("greeting");
  const widget = await get("widget.js", { headers: { "Accept-Encoding": "gzip" }, decompress: false });
  const gzipped = await widget.bytes();
  expect(gzipped.length).toBeLessThanOrEqual(6000);
  expect(Buffer.from(Bun.gunzipSync(gzipped)).toString()).toContain("porch-chat");
});
