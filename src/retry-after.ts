/** How many milliseconds an answer's `Retry-After` asks for. The header is a number of seconds or a date. */
export function retryAfterMs(headers: Headers | undefined, now: number): number | undefined {
  const header = headers?.get("retry-after") ?? "";
  if (/^\d+(\.\d+)?$/.test(header)) return Number(header) * 1000;
  // The oldest of HTTP's three date formats names no zone, and `Date.parse` would take it as local time.
  const date = /\d\d:\d\d:\d\d/.test(header) ? Date.parse(header.replace(/(?<=:\d\d \d{4})$/, " GMT")) : Number.NaN;
  return Number.isNaN(date) ? undefined : Math.max(0, date - now);
}
