import { afterAll, setDefaultTimeout } from "bun:test";
import { afterRun } from "./end-of-run";
import "./statements";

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

afterAll(() => Promise.all(afterRun.map((step) => step())), 60_000);
