import type { Asset } from "./bundle";

/** Answers with the smallest encoding that the browser accepts, or 304 when it has the file already. */
export function serveAsset(request: Request, asset: Asset, extraHeaders: Record<string, string>): Response {
  const tag = `"${asset.hash}"`;
  // Weak, because the one tag stands for every encoding.
  const headers = { ETag: `W/${tag}`, Vary: "Accept-Encoding", "X-Content-Type-Options": "nosniff", ...extraHeaders };
  if (request.headers.get("If-None-Match")?.includes(tag)) return new Response(null, { status: 304, headers });

  const accepted = acceptedEncodings(request);
  for (const encoding of ["br", "gzip"] as const) {
    const body = accepted.has(encoding) && asset[encoding];
    if (body) {
      return new Response(body, { headers: { ...headers, "Content-Type": asset.type, "Content-Encoding": encoding } });
    }
  }
  return new Response(asset.identity, { headers: { ...headers, "Content-Type": asset.type } });
}

function acceptedEncodings(request: Request): Set<string> {
  const offers = (request.headers.get("Accept-Encoding") ?? "").toLowerCase().replaceAll(" ", "").split(",");
  return new Set(offers.filter((offer) => !/;q=0(\.0*)?$/.test(offer)).map((offer) => offer.replace(/;.*/, "")));
}
