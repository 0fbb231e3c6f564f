import { isCSharp, kindOfPath, MAX_FILE_BYTES } from "../../source/file-kinds.ts";
import type { Change, FileChange, Snapshot, SnapshotFile } from "../../source/snapshot.ts";
import type { RepositoryApi } from "../repository-api.ts";
import { archiveOf } from "./archive.ts";
import { readBlobs } from "./blobs.ts";
import type { Diff, DiffEntry } from "./diff.ts";
import { TreeReader, type TreeCache } from "./trees.ts";

type FilesByPath = ReadonlyMap<string, SnapshotFile>;

/** The patch of a symbolic link (one line with no line end) or of a submodule. */
const MAYBE_NOT_A_FILE = /^@@ \S+ \+1(,1)? @@[^]*\n\\ No newline|^\+Subproject commit /m;

/** A pull request's change, read by commit id from the base repository, so forks need nothing more. */
export async function readChange(
  api: RepositoryApi,
  headSha: string,
  diff: Diff,
  cache: TreeCache,
): Promise<Change> {
  const trees = new TreeReader(api, cache);
  const asChange = (files: readonly FileChange[], list: Snapshot["list"]): Change => {
    const metered = archiveOf(api, headSha);
    const read: Snapshot["read"] = (wanted) => readBlobs(api, wanted, metered);
    const head = { list, read, metered };
    return { head, base: head, files };
  };
  if (!diff.entries.flatMap(pathsOf).some(isCSharp)) return asChange([], () => trees.list(headSha));

  const entries = diff.entries.filter((entry) => pathsOf(entry).some(kindOfPath));
  // The merge base's tree lasts from push to push, and the diff mostly tells how the head differs.
  const base = byPath(await trees.list(diff.mergeBase));
  const derived = diff.unlistedCount === 0 ? applyDiff(base, entries) : undefined;
  const head = derived ?? byPath(await trees.list(headSha));

  const files = entries
    .map((entry) => ({ base: baseOf(entry, base), head: headOf(entry, head) }))
    .filter((file) => file.base !== undefined || file.head !== undefined);
  return asChange(files, () => Promise.resolve([...head.values()]));
}

function pathsOf({ filename, previous_filename }: DiffEntry): string[] {
  return previous_filename ? [previous_filename, filename] : [filename];
}

function byPath(files: readonly SnapshotFile[]): FilesByPath {
  return new Map(files.map((file) => [file.path, file]));
}

function baseOf(entry: DiffEntry, base: FilesByPath): SnapshotFile | undefined {
  const isNew = entry.status === "added" || entry.status === "copied";
  return isNew ? undefined : base.get(entry.previous_filename ?? entry.filename);
}

function headOf(entry: DiffEntry, head: FilesByPath): SnapshotFile | undefined {
  return entry.status === "removed" ? undefined : head.get(entry.filename);
}

/** Undefined where only the head's own tree can tell a file's id, mode or size. */
function applyDiff(base: FilesByPath, entries: readonly DiffEntry[]): FilesByPath | undefined {
  const head = new Map(base);
  for (const entry of entries) {
    const before = baseOf(entry, base);
    if (before !== undefined) head.delete(before.path);
  }
  for (const entry of entries) {
    const { filename: path, sha: id, patch } = entry;
    if (entry.status === "removed" || kindOfPath(path) === undefined) continue;
    const mayBeHuge = patch === undefined || (baseOf(entry, base)?.size ?? 0) > MAX_FILE_BYTES;
    if (!id || mayBeHuge || MAYBE_NOT_A_FILE.test(patch)) return undefined;
    head.set(path, { path, id });
  }
  return head;
}
