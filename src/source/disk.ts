import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { SnapshotFile } from "./snapshot.ts";

/** Undefined unless a regular file is there. Its id stands for it until it is written again. */
export function fileOnDisk(root: string, path: string): SnapshotFile | undefined {
  const location = join(root, path);
  const stats = unlessUnreadable(() => lstatSync(location));
  if (!stats?.isFile()) return undefined;
  return { path, id: `${location}:${stats.size}:${stats.ctimeMs}`, size: stats.size };
}

export function readFromDisk(root: string, files: readonly SnapshotFile[]): Map<string, Buffer> {
  const blobs = new Map<string, Buffer>();
  for (const { path, id } of files) {
    const bytes = unlessUnreadable(() => readFileSync(join(root, path)));
    if (bytes) blobs.set(id, bytes);
  }
  return blobs;
}

/** A file that vanished or is forbidden costs only itself. */
export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Error && "code" in error) return undefined;
    throw error;
  }
}
