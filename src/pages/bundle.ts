export const bundleNames = ["inbox", "widget", "continue"] as const;
export type BundleName = (typeof bundleNames)[number];

/** One file for the browser, in each encoding that is at hand. */
export interface Asset {
  type: string;
  hash: string;
  identity: Blob;
  gzip: Blob;
  br?: Blob;
}

/** Assets by their URL path, such as `/widget.js`. */
export type Bundle = ReadonlyMap<string, Asset>;
