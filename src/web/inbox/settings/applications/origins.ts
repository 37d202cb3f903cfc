const LOCAL = /^(localhost|127\.0\.0\.1|\[::1\])(:|\/|$)/i;

/** People type `shop.example`, or paste a page's address. What is beyond repair is left for the server to name. */
export function readOrigins(typed: string): string[] {
  return (typed.match(/[^\s,]+/g) ?? []).map((entry) => {
    const url = entry.includes("://") ? entry : `${LOCAL.test(entry) ? "http" : "https"}://${entry}`;
    return /^https?:\/\/[^/?#]+/i.exec(url)?.[0] ?? url;
  });
}
