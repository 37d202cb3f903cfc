import { expect } from "bun:test";
import type { Browser, Page } from "playwright-core";
import { ensureChromium } from "./chromium";
import { afterRun } from "./end-of-run";

export type TestPage = Page & AsyncDisposable;

export interface PageOptions {
  phone?: boolean;
  dark?: boolean;
  locale?: string;
  timezoneId?: string;
}

const DISABLED_FEATURES = [
  // Each new profile would load the address bar's popups, which costs most of a second of CPU.
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup",
  // Chromium heeds only the last such list, so this repeats Playwright's: what upsets automation, and what calls home.
  "AvoidUnnecessaryBeforeUnloadCheckSync,AvoidCorsURLLoaderRestartOnRedirect,DestroyProfileOnBrowserClose,PaintHolding",
  "HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,ThirdPartyStoragePartitioning",
  "AimEnabled,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch",
];

// Here and not in a test, where a timeout could cut the install short.
const executablePath = await ensureChromium();
afterRun.push(closeBrowser);

let shared: Promise<Browser> | undefined;

/**
 * A page in a browser profile of its own. Disposing of it (`await using`) closes the profile, and fails the test if
 * any of its tabs threw an uncaught error or broke a Content-Security-Policy.
 */
export async function newPage({ phone, dark, locale = "en-US", timezoneId = "UTC" }: PageOptions = {}) {
  shared ??= launch();
  const context = await (await shared).newContext({
    viewport: phone ? { width: 390, height: 844 } : { width: 1360, height: 850 },
    isMobile: Boolean(phone),
    hasTouch: Boolean(phone),
    colorScheme: dark ? "dark" : "light",
    reducedMotion: "reduce",
    locale,
    timezoneId,
  });
  context.setDefaultTimeout(20_000);

  const problems: string[] = [];
  context.on("weberror", (event) => problems.push(`Uncaught: ${event.error().stack || event.error().message}`));
  context.on("console", (message) => {
    if (message.type() === "error" && /Content.Security.Policy/i.test(message.text())) problems.push(message.text());
  });

  return Object.assign(await context.newPage(), {
    async [Symbol.asyncDispose]() {
      await context.close();
      expect(problems).toEqual([]);
    },
  }) as TestPage;
}

/** Fails on any serious or critical finding of axe-core. */
export async function expectAccessible(page: Page) {
  // Evaluated through the debugger, which the page's Content-Security-Policy does not govern.
  if (!(await page.evaluate("'axe' in window"))) {
    await page.evaluate(`${await Bun.file(require.resolve("axe-core/axe.min.js")).text()}; undefined`);
  }
  const { violations } = (await page.evaluate(
    "axe.run(document, { resultTypes: ['violations'], preload: false })",
  )) as import("axe-core").AxeResults;
  const findings = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
  expect(findings).toEqual([]);
}

export async function closeBrowser() {
  const closing = shared;
  shared = undefined;
  await closing?.then(
    (browser) => browser.close(),
    () => {},
  );
}

async function launch() {
  const { chromium } = await import("playwright-core");
  const browser = await chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      `--disable-features=${DISABLED_FEATURES}`,
      // Lets a test open its own server under a name that is not a secure context, as localhost is.
      "--host-resolver-rules=MAP *.test 127.0.0.1",
    ],
  });
  // Bun ends child processes when a test times out; the tests after it get a new browser.
  browser.on("disconnected", () => {
    shared = undefined;
  });
  return browser;
}
