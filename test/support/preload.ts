import { afterAll, setDefaultTimeout } from "bun:test";
import { closeBrowser } from "./browser";
import { ensureChromium } from "./chromium";

// Tests start real servers and browsers, which a busy machine can hold up for seconds.
setDefaultTimeout(60_000);

// Here and not in a test, where a timeout could cut the install short.
await ensureChromium();
afterAll(closeBrowser);
