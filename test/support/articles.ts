import { Client } from "./client";

export const SHIPPING = {
  title: "Shipping times",
  markdown: "Parcels arrive within two days. Track yours at https://shop.example/track.",
};
export const RETURNS = {
  title: "Returns and refunds",
  markdown: "Send it back within 30 days, and we refund your money.",
};

/** An admin who has published these articles. `ask` searches them as the widget does, and answers with titles. */
export async function withArticles(porch, ...inputs) {
  const admin = await porch.staff({ role: "admin" });
  const path = `/applications/${porch.app.appId}`;
  const write = async (input) =>
    (await admin.ok("POST", `${path}/articles`, { status: "published", ...input })).article;
  const articles = [];
  for (const input of inputs) articles.push(await write(input));
  const widget = new Client(porch, { "x-app-id": porch.app.appId });
  const ask = async (q, more = "") =>
    (await widget.ok("GET", `/widget/articles?q=${encodeURIComponent(q)}${more}`)).articles.map(({ title }) => title);
  return { admin, path, articles, write, widget, ask };
}
