import type { BunFile } from "bun";
import { Problem } from "../../problem";
import { Bucket, type S3Answer, S3Failure, type S3Options, type S3Request } from "./s3-bucket";

export type { S3Options };

const PART_BYTES = 8 * 1024 * 1024;
const ABORT_TIMEOUT_MS = 3000;
const ARCHIVE_TYPE = { "content-type": "application/gzip" };

export function isS3(location: string): boolean {
  return /^s3:\/\//i.test(location);
}

/** An `s3://bucket/key` address: one object, or a prefix of several. */
export class S3Location {
  private readonly bucket: Bucket;
  private readonly key: string;

  constructor(
    private readonly location: string,
    options: S3Options,
    private readonly signal?: AbortSignal,
  ) {
    const [name, ...path] = location.slice("s3://".length).split("/");
    if (!name) throw new Problem(`${location} names no bucket. Write it as s3://BUCKET/PATH.`);
    this.key = path.filter(Boolean).join("/");
    this.bucket = new Bucket(name, options);
  }

  /** The object appears only once it is whole. Any web server can answer 200, so this then looks for it. */
  async upload(path: string): Promise<void> {
    const file = Bun.file(path);
    if (file.size > PART_BYTES) await this.uploadInParts(file);
    else await this.request("PUT", { headers: ARCHIVE_TYPE, body: await file.bytes() });
    const stored = await this.size().catch((error) => {
      // A key that may only write cannot look.
      if (error instanceof S3Failure && error.status === 403) return file.size;
      throw error;
    });
    if (stored !== file.size) throw new S3Failure(this.location, "the service took the backup, but does not have it");
  }

  async *download(): AsyncGenerator<Uint8Array> {
    if (!this.key) throw new Problem(`${this.location} names no backup. Write it as s3://BUCKET/PATH.`);
    const size = await this.size();
    if (size === undefined) throw new S3Failure(this.location, "NoSuchKey");
    for (let start = 0; start < size; start += PART_BYTES) {
      const range = `bytes=${start}-${Math.min(size, start + PART_BYTES) - 1}`;
      yield (await this.request("GET", { headers: { range } })).bytes;
    }
  }

  /** The names of the backups below this prefix. */
  async list(): Promise<string[]> {
    const prefix = this.key && `${this.key}/`;
    const names: string[] = [];
    let token: string | undefined;
    do {
      const query = { "list-type": "2", prefix: `${prefix}porch-`, ...(token && { "continuation-token": token }) };
      const { find } = await this.bucket.request("GET", "", { query, signal: this.signal });
      names.push(...find("Key").map((key) => key.slice(prefix.length)));
      token = find("IsTruncated")[0] === "true" ? find("NextContinuationToken")[0] : undefined;
    } while (token);
    return names;
  }

  async remove(): Promise<void> {
    await this.request("DELETE");
  }

  /** One part at a time, so that memory stays flat. Parts that are left behind would be billed, unseen, for ever. */
  private async uploadInParts(file: BunFile): Promise<void> {
    const started = await this.request("POST", { query: { uploads: "" }, headers: ARCHIVE_TYPE });
    const [uploadId] = started.find("UploadId");
    if (!uploadId) throw new S3Failure(this.location, "the answer is not that of an S3 service");
    try {
      let parts = "";
      for (let number = 1; (number - 1) * PART_BYTES < file.size; number++) {
        const body = await file.slice((number - 1) * PART_BYTES, number * PART_BYTES).bytes();
        const { headers } = await this.request("PUT", { query: { partNumber: String(number), uploadId }, body });
        parts += `<Part><PartNumber>${number}</PartNumber><ETag>${headers.get("etag")}</ETag></Part>`;
      }
      const body = `<CompleteMultipartUpload>${parts}</CompleteMultipartUpload>`;
      await this.request("POST", { query: { uploadId }, headers: { "content-type": "application/xml" }, body });
    } catch (error) {
      await this.request("DELETE", { query: { uploadId }, signal: AbortSignal.timeout(ABORT_TIMEOUT_MS) }).catch(() =>
        console.error(`The parts of the unfinished upload to ${this.location} could not be removed.`),
      );
      throw error;
    }
  }

  /** Nothing, if there is no such object. */
  private size(): Promise<number | undefined> {
    return this.request("HEAD", { headers: { "accept-encoding": "identity" } }).then(
      ({ headers }) => Number(headers.get("content-length")),
      (error) => (error instanceof S3Failure && error.status === 404 ? undefined : Promise.reject(error)),
    );
  }

  private request(method: string, request?: S3Request): Promise<S3Answer> {
    return this.bucket.request(method, this.key, { signal: this.signal, ...request });
  }
}
