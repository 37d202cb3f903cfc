import { S3Client } from "bun";
import { Problem } from "../../problem";

export interface S3Options {
  s3Endpoint?: string;
  s3Region?: string;
  s3AccessKeyId?: string;
  s3SecretAccessKey?: string;
}

const PART_BYTES = 8 * 1024 * 1024;

export function isS3(location: string): boolean {
  return /^s3:\/\//i.test(location);
}

/** An `s3://bucket/key` address: one object, or a prefix of several. */
export class S3Location {
  private readonly client: S3Client;
  private readonly key: string;

  constructor(
    private readonly location: string,
    options: S3Options,
  ) {
    const [bucket, ...path] = location.slice("s3://".length).split("/");
    if (!bucket) throw new Problem(`${location} names no bucket. Write it as s3://BUCKET/PATH.`);
    this.key = path.filter(Boolean).join("/");
    this.client = new S3Client({
      bucket,
      endpoint: options.s3Endpoint,
      region: options.s3Region,
      accessKeyId: options.s3AccessKeyId,
      secretAccessKey: options.s3SecretAccessKey,
    });
  }

  /** One part at a time, so that memory stays flat. The object appears only once it is whole. */
  upload(file: string): Promise<void> {
    return this.attempt(async () => {
      const source = Bun.file(file);
      const writer = this.client
        .file(this.key)
        .writer({ partSize: PART_BYTES, queueSize: 1, type: "application/gzip" });
      for (let start = 0; start < source.size; start += PART_BYTES) {
        await writer.write(await source.slice(start, start + PART_BYTES).bytes());
        if (start + PART_BYTES < source.size) await writer.flush();
      }
      await writer.end();
    });
  }

  async *download(): AsyncGenerator<Uint8Array> {
    const object = this.client.file(this.key);
    const { size } = await this.attempt(() => object.stat());
    for (let start = 0; start < size; start += PART_BYTES) {
      yield await this.attempt(() => object.slice(start, Math.min(size, start + PART_BYTES)).bytes());
    }
  }

  /** The names of the objects below this prefix. */
  list(): Promise<string[]> {
    const prefix = this.key && `${this.key}/`;
    return this.attempt(async () => {
      const names: string[] = [];
      let continuationToken: string | undefined;
      do {
        const page = await this.client.list({ prefix: `${prefix}porch-`, continuationToken });
        names.push(...(page.contents ?? []).map(({ key }) => key.slice(prefix.length)));
        continuationToken = page.isTruncated ? page.nextContinuationToken : undefined;
      } while (continuationToken);
      return names;
    });
  }

  remove(): Promise<void> {
    return this.attempt(() => this.client.delete(this.key));
  }

  private async attempt<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      const { code, message } = error as { code?: string; message: string };
      throw new Problem(
        `${this.location} failed (${code}: ${message}). Check the address, --s3-endpoint, --s3-access-key-id and PORCH_S3_SECRET_ACCESS_KEY.`,
      );
    }
  }
}
