import type { BundleName } from "./bundle";
import { inboxPage } from "./inbox-page";
import { loadBundle } from "./load-bundle";
import { serveAsset } from "./serve-asset";

export { contentSecurityPolicy, securityHeaders } from "./security-headers";

export type Pages = (request: Request, path: string) => Promise<Response>;

const assetRoutes: { paths: RegExp; bundle: BundleName; headers: Record<string, string> }[] = [
  { paths: /^\/assets\//, bundle: "inbox", headers: { "Cache-Control": "public, max-age=31536000, immutable" } },
  { paths: /^\/(favicon\.svg|icon-\d+\.png)$/, bundle: "inbox", headers: { "Cache-Control": "public, max-age=86400" } },
  { paths: /^\/(service-worker\.js|manifest\.json)$/, bundle: "inbox", headers: { "Cache-Control": "no-cache" } },
  { paths: /^\/continue\.(js|css)$/, bundle: "continue", headers: { "Cache-Control": "no-cache" } },
  {
    paths: /^\/widget(\.js$|\/)/,
    bundle: "widget",
    headers: {
      // Sites name these files, so the URLs cannot change: an upgrade reaches visitors by revalidation.
      "Cache-Control": "public, max-age=600, stale-while-revalidate=86400",
      "Access-Control-Allow-Origin": "*",
      "Cross-Origin-Resource-Policy": "cross-origin",
    },
  },
];

const views = /^\/($|(inbox|contacts|chats|search|reports|settings|setup|sign-in|invite|reset-password)(\/|$))/;

/** Serves the inbox and the widget. `path` comes without `basePath`, which is "" or like "/support". */
export function createPages({ basePath }: { basePath: string }): Pages {
  return async (request, path) => {
    if (request.method !== "GET" && request.method !== "HEAD") return notFound(request, path);

    const route = assetRoutes.find(({ paths }) => paths.test(path));
    if (route) {
      const asset = (await loadBundle(route.bundle)).get(path);
      return asset ? serveAsset(request, asset, route.headers) : notFound(request, path);
    }
    return isView(request, path || "/") ? inboxPage(await loadBundle("inbox"), basePath) : notFound(request, path);
  };
}

/** A person who mistypes an address gets the inbox's own "not found" view; a program gets JSON. */
function isView(request: Request, path: string): boolean {
  return views.test(path) || (!path.includes(".") && (request.headers.get("Accept") ?? "").includes("text/html"));
}

function notFound(request: Request, path: string): Response {
  return Response.json(
    { error: "not_found", message: `There is nothing at ${request.method} ${path}` },
    { status: 404, headers: { "X-Content-Type-Options": "nosniff" } },
  );
}
