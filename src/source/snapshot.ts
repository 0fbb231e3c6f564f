/** A regular file. Symbolic links and submodules are never listed. */
export interface SnapshotFile {
  /** From the snapshot's root, with `/`. */
  readonly path: string;
  /** Git's id of the blob, or a stand-in for a file on disk: equal ids mean equal bytes. */
  readonly id: string;
  /** In bytes, where listing tells it. A file known to be past the limit is never read. */
  readonly size?: number | undefined;
}

export interface BlobReader {
  /** The bytes by blob id, in as few requests as possible. A blob that is gone is left out. */
  read(files: readonly SnapshotFile[]): Promise<ReadonlyMap<string, Uint8Array>>;
}

/** The files of a repository at one moment. */
export interface Snapshot extends BlobReader {
  /** At least the files for which `kindOfPath` answers. */
  list(): Promise<readonly SnapshotFile[]>;
  /** Present where every read spends a quota. Without it, files are read as they are needed. */
  readonly metered?: MeteredSource;
}

export interface MeteredSource {
  /**
   * Hands every wanted file of one archive of the snapshot to `receive`. Resolves to false when it
   * stopped early or did not start: past the byte cap, or with no archive to be had.
   */
  stream(
    isWanted: (path: string, size: number) => boolean,
    receive: (path: string, bytes: Uint8Array) => void,
  ): Promise<boolean>;
}

/** Added has no base, deleted has no head, and renamed has two paths. */
export interface FileChange {
  readonly base: SnapshotFile | undefined;
  readonly head: SnapshotFile | undefined;
}

/** From a merge base to a head. The base is never listed: it is the head with `files` undone. */
export interface Change {
  readonly head: Snapshot;
  /** Reads the `base` sides of `files`. When it is `head` itself, both sides share one batch. */
  readonly base: BlobReader;
  /** At least the changed files for which `kindOfPath` answers on either side. */
  readonly files: readonly FileChange[];
}
