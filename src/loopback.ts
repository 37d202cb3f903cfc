/** A server may be reached on this machine at `0.0.0.0` and `[::]` too, and prints them as its address. */
const LOOPBACK = /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\]|\[::ffff:7f[\da-f]{2}:[\da-f]+\])$/i;

export function isLoopback(url: URL | string): boolean {
  return LOOPBACK.test(URL.parse(url)?.hostname ?? "");
}

/** For `fetch`, which otherwise hands even a request for this machine to `HTTP_PROXY`, `HTTPS_PROXY` or `ALL_PROXY`. */
export function proxyFor(url: URL | string): false | undefined {
  return isLoopback(url) ? false : undefined;
}
