import { afterAll, setDefaultTimeout } from "bun:test";
import { closeBrowser } from "./browser";
import { ensureChromium } from "./chromium";
import { removeExecutable } from "./executable";
import { ensureProxies } from "./proxies";

// Tests start real servers and browsers, which a busy machine can hold up for seconds. Bun resets the default
// timeout before each file and has no setting for it, so it is set again as each one loads.
Bun.plugin({
  name: "timeout",
  setup: (build) =>
    build.onLoad({ filter: /\.test\.ts$/ }, async ({ path }) => {
      setDefaultTimeout(60_000);
      return { contents: await Bun.file(path).text(), loader: "ts" };
    }),
});

// Here and not in a test, where a timeout could cut the install short.
await ensureChromium();
await ensureProxies();
afterAll(closeBrowser);
afterAll(removeExecutable);
