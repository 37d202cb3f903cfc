import { compileInbox } from "../../../src/pages/compile-bundle";
import { inboxPage } from "../../../src/pages/inbox-page";
import { serveAsset } from "../../../src/pages/serve-asset";

/** Serves a page that holds only the components under test, built and protected as the inbox is. */
export async function serveHost(entrypoint: string) {
  const bundle = await compileInbox(entrypoint);
  return Bun.serve({
    port: 0,
    hostname: "127.0.0.1",
    fetch(request) {
      const asset = bundle.get(new URL(request.url).pathname);
      return asset ? serveAsset(request, asset, {}) : inboxPage(bundle, "");
    },
  });
}
