import { join, posix } from "node:path";
import type { Asset, Bundle, BundleName } from "./bundle";

const webFolder = join(import.meta.dir, "../web");

// Spelled out in full because Bun reads no tsconfig.json below node_modules, where an installed copy lives.
const production = {
  target: "browser",
  minify: true,
  define: { "process.env.NODE_ENV": '"production"' },
  conditions: ["production"],
  jsx: { runtime: "automatic", importSource: "react", development: false },
} satisfies Partial<Bun.BuildConfig>;

/** The widget imports its CSS as text, which Bun's minifier leaves alone. */
const compactStyles: Bun.BunPlugin = {
  name: "compact-styles",
  setup(build) {
    build.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const contents = (await Bun.file(path).text())
        .replace(/\/\*.*?\*\//gs, "")
        .replace(/\s*([{};,])\s*|(:)\s+/g, "$1$2")
        .replaceAll(";}", "}");
      return { contents, loader: "text" };
    });
  },
};

export function compileBundle(name: BundleName): Promise<Bundle> {
  if (name === "inbox") return compileInbox(join(webFolder, "inbox/main.tsx"));
  return name === "widget" ? compileWidget() : compileContinuePage();
}

export async function compileInbox(entrypoint: string): Promise<Bundle> {
  const { outputs } = await Bun.build({
    ...production,
    entrypoints: [entrypoint],
    splitting: true,
    naming: { entry: "inbox-[hash].[ext]", chunk: "chunk-[hash].[ext]", asset: "[name]-[hash].[ext]" },
  });
  const bundle = new Map<string, Asset>();
  for (const output of outputs) bundle.set(posix.join("/assets", output.path), await toAsset(output));
  bundle.set("/favicon.svg", await toAsset(Bun.file(join(webFolder, "inbox/styles/logo.svg"))));
  const app = join(webFolder, "service-worker");
  const worker = await Bun.build({ ...production, entrypoints: [join(app, "main.ts")], format: "iife" });
  for (const output of worker.outputs) bundle.set("/service-worker.js", await toAsset(output));
  for (const name of ["manifest.json", "icon-192.png", "icon-512.png"])
    bundle.set(`/${name}`, await toAsset(Bun.file(join(app, name))));
  return bundle;
}

/** Its classes use `#fields` and not `private`, because the minifier can shorten only those. */
async function compileWidget(): Promise<Bundle> {
  const folder = join(webFolder, "widget");
  const bundle = new Map<string, Asset>();
  // Built apart and under fixed names, so that a page which stays open across an upgrade can still fetch the rest.
  const parts = [
    ["/widget.js", "main.ts", "iife"],
    ["/widget/chat.js", "chat-main.ts", "esm"],
    ["/widget/extras.js", "extras/main.ts", "esm"],
  ] as const;
  for (const [path, entry, format] of parts) {
    const { outputs } = await Bun.build({
      ...production,
      entrypoints: [join(folder, entry)],
      format,
      plugins: [compactStyles],
    });
    for (const output of outputs) bundle.set(path, await toAsset(output));
  }
  for (const path of new Bun.Glob("locales/*.json").scanSync(folder)) {
    const compact = JSON.stringify(await Bun.file(join(folder, path)).json());
    const locale = new Blob([compact], { type: "application/json;charset=utf-8" });
    bundle.set(`/widget/${path.replaceAll("\\", "/")}`, await toAsset(locale));
  }
  return bundle;
}

async function compileContinuePage(): Promise<Bundle> {
  const entrypoints = [join(webFolder, "continue/main.ts")];
  const { outputs } = await Bun.build({ ...production, entrypoints, naming: "continue.[ext]" });
  const bundle = new Map<string, Asset>();
  for (const output of outputs) bundle.set(posix.join("/", output.path), await toAsset(output));
  return bundle;
}

async function toAsset(file: Pick<Blob, "type" | "arrayBuffer">): Promise<Asset> {
  const bytes = await file.arrayBuffer();
  return {
    type: file.type,
    hash: Bun.hash(bytes).toString(36),
    identity: new Blob([bytes]),
    gzip: new Blob([Bun.gzipSync(bytes, { library: "libdeflate", level: 12 })]),
  };
}
