import { Refusal } from "../core/refusal";

export const MEDIA_TYPE = "application/vnd.api+json";

/** Refuses what JSON:API 1.1 has a server refuse: its media type with an extension or a parameter that is unknown. */
export function negotiate({ headers }: Request): void {
  const [sent] = usesOf(headers.get("content-type"));
  if (sent && !sent.every(isKnown)) {
    const message = `Content-Type must be ${MEDIA_TYPE}, with no extension and no parameter but profile.`;
    throw new Refusal("unsupported_media_type", message, { field: "Content-Type", in: "header" });
  }
  const accepted = usesOf(headers.get("accept"));
  if (accepted.length > 0 && !accepted.some((each) => each.every((name) => name.startsWith("q=") || isKnown(name)))) {
    const message = `Accept must allow ${MEDIA_TYPE} with no extension and no parameter but profile.`;
    throw new Refusal("not_acceptable", message, { field: "Accept", in: "header" });
  }
}

/** The parameters of each mention of the media type in a header. */
function usesOf(header: string | null): string[][] {
  const unquoted = (header ?? "").toLowerCase().replace(/"([^"]*)"/g, (_, value) => value.replace(/[,;]/g, " "));
  const ranges = unquoted.split(",").map((range) => range.split(";").map((part) => part.trim()));
  return ranges.filter(([type]) => type === MEDIA_TYPE).map((parts) => parts.slice(1).filter(Boolean));
}

/** Some HTTP libraries add the charset and cannot be told not to. */
function isKnown(parameter: string): boolean {
  return /^(profile=.*|ext=|charset=utf-8)$/.test(parameter);
}
