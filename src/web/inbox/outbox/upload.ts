import { ApiError, apiUrl, errorFrom } from "../api/client";
import { t } from "../i18n";

/** On a dead link an upload neither fails nor moves. */
const STALLED_AFTER_MS = 60_000;

/** With XMLHttpRequest, since `fetch` does not tell how far an upload has come. */
export async function upload(path: string, file: File, onProgress: (fraction: number) => void): Promise<void> {
  // To the request, a file that has been moved or changed would look like a network fault, to be tried for ever.
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => Promise.reject(new Error(t("{name} can no longer be read. Attach it again.", { name: file.name }))));

  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    let stalled: ReturnType<typeof setTimeout> | undefined;
    function moved(fraction: number): void {
      clearTimeout(stalled);
      stalled = setTimeout(() => request.abort(), STALLED_AFTER_MS);
      onProgress(fraction);
    }
    request.onloadstart = () => moved(0);
    request.onloadend = () => clearTimeout(stalled);
    request.open("PUT", apiUrl(path));
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = ({ loaded, total }) => moved(total > 0 ? loaded / total : 1);
    request.onload = () => (request.status < 300 ? resolve() : reject(errorFrom(request.status, request.responseText)));
    request.onerror = request.onabort = () => reject(new ApiError(0));
    request.send(file);
  });
}
