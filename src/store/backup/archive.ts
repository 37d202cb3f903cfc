import type { Database } from "bun:sqlite";
import { statSync } from "node:fs";
import { filePath } from "../folder";

/** A backup is a gzipped tar of a manifest, then `documents/…`, then the database. */
export const MANIFEST = "porch-backup.json";
export const DATABASE = "porch.db";
export const FORMAT = 1;

export interface Manifest {
  format: number;
  /** The version of Porch that wrote it. */
  porch: string;
  createdAt: string;
}

export interface Contents {
  messages: number;
  documents: number;
}

/** The size of each document whose bytes have arrived, by id. Plain SQL, since the schema may be an earlier one. */
export function uploadedFiles(client: Database): Map<string, number> {
  const rows = client.query("SELECT id, size FROM documents WHERE upload_status = 'uploaded'").values();
  return new Map(rows as [string, number][]);
}

export function isWhole(dataDir: string, id: string, size: number): boolean {
  return statSync(filePath(dataDir, id), { throwIfNoEntry: false })?.size === size;
}

export function countMessages(client: Database): number {
  return Number(client.query("SELECT count(*) FROM messages WHERE deleted_at IS NULL").values()[0]?.[0]);
}
