import { apiUrl } from "./client";

export function pictureUrl(id: string | null | undefined): string | undefined {
  return id ? apiUrl(`/pictures/${id}`) : undefined;
}

/** Has the browser save what a path under `/api/v1` answers. */
export function download(path: string): void {
  Object.assign(document.createElement("a"), { href: apiUrl(path), download: "" }).click();
}
