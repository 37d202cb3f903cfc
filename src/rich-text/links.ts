import type { LinkAttributes } from "./blocks";

export const LINK_SCHEMES = ["http", "https", "mailto", "tel"];

const ALLOWED_ADDRESS = new RegExp(`^(?:${LINK_SCHEMES.join("|")}):\\P{Cc}+$`, "iu");
const SAME_TAB = new Set(["_self", "_parent", "_top"]);
const RELATIONS = new Set(["noopener", "noreferrer", "nofollow", "ugc", "sponsored", "external"]);

/** What is safe to keep of a link's address, target and relation. */
export function linkAttributes(address: unknown, target: unknown, rel: unknown): LinkAttributes {
  const url = typeof address === "string" ? address.trim().toWellFormed() : "";
  if (!ALLOWED_ADDRESS.test(url)) return {};

  const frame = typeof target === "string" && target !== "" ? target.toLowerCase() : undefined;
  // A named target opens a new tab just as _blank does.
  const opensTab = frame !== undefined && !SAME_TAB.has(frame);
  const asked = typeof rel === "string" ? rel.toLowerCase().split(/\s+/) : [];
  const relations = new Set([
    ...(opensTab ? ["noopener", "noreferrer"] : []),
    ...asked.filter((word) => RELATIONS.has(word)),
  ]);
  return { url, target: opensTab ? "_blank" : frame, rel: [...relations].join(" ") || undefined };
}
