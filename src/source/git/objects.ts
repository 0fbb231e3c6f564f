import { KIND_PATHSPECS, kindOfPath } from "../file-kinds.ts";
import type { FileChange, Snapshot, SnapshotFile } from "../snapshot.ts";
import { gitFields, runGit } from "./git.ts";

/** Undefined for a symbolic link, a submodule, or a file that tells a review nothing. */
function fileFrom(path: string, mode = "", id = ""): SnapshotFile | undefined {
  return mode.startsWith("100") && kindOfPath(path) ? { path, id } : undefined;
}

/** A commit, read from git's objects alone. */
export class CommitSnapshot implements Snapshot {
  constructor(
    readonly folder: string,
    readonly commit: string,
  ) {}

  async list(): Promise<SnapshotFile[]> {
    const entries = await gitFields(this.folder, "ls-tree", "-rz", "--full-tree", this.commit);
    return entries.flatMap((entry) => {
      const tab = entry.indexOf("\t");
      const [mode, , id] = entry.slice(0, tab).split(" ");
      return fileFrom(entry.slice(tab + 1), mode, id) ?? [];
    });
  }

  async read(files: readonly SnapshotFile[]): Promise<Map<string, Uint8Array>> {
    const blobs = new Map<string, Uint8Array>();
    if (files.length === 0) return blobs;
    const ids = files.map(({ id }) => `${id}\n`).join("");
    const output = await runGit(this.folder, ["cat-file", "--batch", "--buffer"], ids);
    for (let offset = 0; offset < output.length;) {
      const start = output.indexOf("\n", offset) + 1;
      const [id = "", type, size] = output.toString("latin1", offset, start - 1).split(" ");
      const end = start + Number(size);
      if (type === "blob") blobs.set(id, output.subarray(start, end));
      offset = size === undefined ? start : end + 1;
    }
    return blobs;
  }
}

/** With one revision, against the working tree, where a modified file's id is all zeros. */
export async function changedFiles(folder: string, ...revisions: string[]): Promise<FileChange[]> {
  const options = ["--raw", "-z", "--no-abbrev", "--find-renames", "-l3000", "--ignore-submodules"];
  // Looking for renames among other files would read them, and a clone may lack the large ones.
  const fields = await gitFields(folder, "diff", ...options, ...revisions, "--", ...KIND_PATHSPECS);
  const changes: FileChange[] = [];
  for (let index = 0; index < fields.length;) {
    const [baseMode, headMode, baseId, headId, status] = fields[index++]?.slice(1).split(" ") ?? [];
    const basePath = fields[index++] ?? "";
    const headPath = status?.startsWith("R") ? (fields[index++] ?? "") : basePath;
    const base = fileFrom(basePath, baseMode, baseId);
    const head = fileFrom(headPath, headMode, headId);
    if (base || head) changes.push({ base, head });
  }
  return changes;
}
