import { createHmac } from "node:crypto";

const REGION = "eu-test-1";
const SECRET = "a-secret-for-the-local-bucket";

/**
 * A local S3 server with one bucket: signed requests, multipart uploads, ranges, and listings of two keys a page. Set
 * `intercept` to answer a request in its place.
 */
export function startBucket() {
  const objects = new Map();
  const parts = new Map();
  const xml = (body, status = 200) => new Response(body, { status, headers: { "content-type": "application/xml" } });
  const error = (code, status) => xml(`<Error><Code>${code}</Code><Message>${code}</Message></Error>`, status);

  const list = (query) => {
    const after = query.get("continuation-token") ?? "";
    const keys = [...objects.keys()].filter((key) => key.startsWith(query.get("prefix") ?? "") && key > after).sort();
    const contents = keys.slice(0, 2).map((key) => `<Contents><Key>${Bun.escapeHTML(key)}</Key></Contents>`);
    const more = `<IsTruncated>${keys.length > 2}</IsTruncated><NextContinuationToken>${Bun.escapeHTML(keys[1])}</NextContinuationToken>`;
    return xml(`<ListBucketResult>${contents.join("")}${more}</ListBucketResult>`);
  };

  const read = (request, bytes) => {
    const [, start, end] = /bytes=(\d+)-(\d+)/.exec(request.headers.get("range") ?? "") ?? [];
    return start ? new Response(bytes.subarray(Number(start), Number(end) + 1), { status: 206 }) : new Response(bytes);
  };

  const server = Bun.serve({
    hostname: "127.0.0.1",
    port: 0,
    async fetch(request) {
      const url = new URL(request.url);
      const query = url.searchParams;
      const body = await request.bytes();
      const intercepted = await bucket.intercept?.(request, url);
      if (intercepted) return intercepted;
      if (request.headers.has("x-amz-security-token")) return error("InvalidToken", 400);
      if (!isSigned(request, url)) return error("SignatureDoesNotMatch", 403);
      const key = decodeURIComponent(url.pathname).replace(
        url.hostname.startsWith("bucket.") ? "/" : /^\/bucket\/?/,
        "",
      );
      if (query.has("list-type")) return list(query);
      if (query.has("uploads")) {
        parts.set(key, []);
        return xml("<InitiateMultipartUploadResult><UploadId>one</UploadId></InitiateMultipartUploadResult>");
      }
      if (request.method === "POST") {
        objects.set(key, Buffer.concat(parts.get(key)));
        return xml("<CompleteMultipartUploadResult></CompleteMultipartUploadResult>");
      }
      if (request.method === "PUT") {
        if (query.has("partNumber")) parts.get(key)[Number(query.get("partNumber")) - 1] = body;
        else objects.set(key, body);
        return new Response(null, { headers: { etag: `"${Bun.hash(body)}"` } });
      }
      if (request.method === "DELETE") {
        return new Response(null, { status: (query.has("uploadId") ? parts : objects).delete(key) ? 204 : 404 });
      }
      return objects.has(key) ? read(request, objects.get(key)) : error("NoSuchKey", 404);
    },
  });
  const env = {
    PORCH_S3_ENDPOINT: server.url.origin,
    PORCH_S3_REGION: REGION,
    PORCH_S3_ACCESS_KEY_ID: "porch",
    PORCH_S3_SECRET_ACCESS_KEY: SECRET,
  };
  const bucket = { objects, parts, env, error, [Symbol.dispose]: () => void server.stop(true) };
  return bucket;
}

/** Signature version 4. */
function isSigned({ method, headers }, url) {
  const [, scope, signed, signature] =
    /Credential=porch\/(\S+), SignedHeaders=(\S+), Signature=(\w+)/.exec(headers.get("authorization") ?? "") ?? [];
  if (!scope?.includes(REGION)) return false;
  const query = [...url.searchParams].map(([name, value]) => `${name}=${encodeURIComponent(value)}`).sort();
  const headerLines = signed.split(";").map((name) => `${name}:${headers.get(name)}\n`);
  const canonical = [
    method,
    url.pathname,
    query.join("&"),
    headerLines.join(""),
    signed,
    headers.get("x-amz-content-sha256"),
  ];
  const digest = Bun.CryptoHasher.hash("sha256", canonical.join("\n"), "hex");
  const toSign = ["AWS4-HMAC-SHA256", headers.get("x-amz-date"), scope, digest].join("\n");
  const sign = (key, text) => createHmac("sha256", key).update(text).digest();
  return [...scope.split("/"), toSign].reduce(sign, `AWS4${SECRET}`).toString("hex") === signature;
}
