import type { SnapshotFile } from "../../source/snapshot.ts";

/** More spares the model some work, and costs the garbage collector more than that. */
const BATCH_BYTES = 1_500_000;

/**
 * Groups neighbouring files, which one model examines and then lets go. Gives each path the paths
 * of its batch.
 */
export function batchesOf(
  files: readonly Pick<SnapshotFile, "path" | "size">[],
): Map<string, ReadonlySet<string>> {
  const batches = new Map<string, ReadonlySet<string>>();
  let batch = new Set<string>();
  let bytes = 0;
  for (const { path, size = 0 } of files) {
    if (bytes >= BATCH_BYTES) [batch, bytes] = [new Set(), 0];
    batches.set(path, batch.add(path));
    bytes += size;
  }
  return batches;
}
