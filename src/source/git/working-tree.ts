import { fileOnDisk, readFromDisk } from "../disk.ts";
import { kindOfPath } from "../file-kinds.ts";
import type { Change, FileChange, Snapshot } from "../snapshot.ts";
import { gitFields } from "./git.ts";
import { changedFiles, type CommitSnapshot } from "./objects.ts";

/** From a commit to the files on disk: staged or not, and untracked ones that are not ignored. */
export async function workingTreeChange(base: CommitSnapshot): Promise<Change> {
  const root = base.folder;
  const [tracked, untracked] = await Promise.all([
    changedFiles(root, base.commit),
    gitFields(root, "ls-files", "-z", "--others", "--exclude-standard"),
  ]);
  const added = untracked.filter(kindOfPath).map((path) => ({ base: undefined, head: { path } }));
  const files: FileChange[] = [...tracked, ...added].map((change) => ({
    base: change.base,
    head: change.head && fileOnDisk(root, change.head.path),
  }));

  const onDisk = files.flatMap((change) => change.head ?? []);
  const diskIds = new Set(onDisk.map(({ id }) => id));
  const replaced = new Set(files.map((change) => change.base?.path));
  const head: Snapshot = {
    list: async () => [...(await base.list()).filter(({ path }) => !replaced.has(path)), ...onDisk],
    read: async (wanted) => {
      const committed = await base.read(wanted.filter(({ id }) => !diskIds.has(id)));
      const edited = wanted.filter(({ id }) => diskIds.has(id));
      return new Map([...committed, ...readFromDisk(root, edited)]);
    },
  };
  return { head, base: head, files };
}
