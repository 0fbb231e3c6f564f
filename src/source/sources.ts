import { setImmediate } from "node:timers/promises";
import type { ScopedCache } from "./caches.ts";
import { MAX_FILE_BYTES } from "./file-kinds.ts";
import type { Change, SnapshotFile } from "./snapshot.ts";

const BATCH_FILES = 400;
/** What one review may hold beyond the shared cache, which other reviews keep emptying. */
const MAX_HELD_BYTES = 64 * 1024 * 1024;

const TOO_LARGE = "larger than 1 MB";
const UNREADABLE = "could not be read";
const OVER_BUDGET = "past the 64 MB of source that one review reads";

/** The bytes of both sides of a change, for the length of one review. */
export class Sources {
  readonly #change: Change;
  readonly #cache: ScopedCache;
  readonly #baseIds: ReadonlySet<string>;
  readonly #held = new Map<string, Uint8Array>();
  readonly #refusals = new Map<string, string>();
  #heldBytes = 0;

  constructor(change: Change, cache: ScopedCache) {
    this.#change = change;
    this.#cache = cache;
    const ownBase = change.base === change.head ? [] : change.files;
    this.#baseIds = new Set(ownBase.flatMap(({ base }) => base?.id ?? []));
  }

  get isMetered(): boolean {
    return this.#change.head.metered !== undefined;
  }

  /** Why this file will not be parsed. */
  refusalOf(file: SnapshotFile): string | undefined {
    return (file.size ?? 0) > MAX_FILE_BYTES ? TOO_LARGE : this.#refusals.get(file.id);
  }

  refuse(file: SnapshotFile, reason: string): void {
    this.#refusals.set(file.id, reason);
  }

  /** The bytes if they are in memory. */
  peek(file: SnapshotFile): Uint8Array | undefined {
    if (this.refusalOf(file)) return undefined;
    const bytes = this.#held.get(file.id) ?? this.#cache.source(file.id);
    if (bytes && this.isMetered) this.#hold(file, bytes);
    return bytes;
  }

  /** Brings into memory the files that are not there yet. */
  async load(files: readonly SnapshotFile[]): Promise<void> {
    await this.read(files.filter((file) => !this.peek(file) && !this.refusalOf(file)));
  }

  /** Reads in batches. `receive` also sees the files that are too large to keep. */
  async read(
    files: readonly SnapshotFile[],
    receive?: (file: SnapshotFile, bytes: Uint8Array) => void,
  ): Promise<void> {
    for (let start = 0; start < files.length; start += BATCH_FILES) {
      const batch = files.slice(start, start + BATCH_FILES);
      const blobs = await this.#readBatch([...new Map(batch.map((f) => [f.id, f])).values()]);
      for (const file of batch) {
        const bytes = blobs.get(file.id);
        if (bytes) receive?.(file, bytes);
        this.#keep(file, bytes);
      }
      await setImmediate();
    }
  }

  async #readBatch(files: readonly SnapshotFile[]): Promise<Map<string, Uint8Array>> {
    const ofHead = files.filter(({ id }) => !this.#baseIds.has(id));
    const ofBase = files.filter(({ id }) => this.#baseIds.has(id));
    const [head, base] = await Promise.all([
      ofHead.length > 0 ? this.#change.head.read(ofHead) : [],
      ofBase.length > 0 ? this.#change.base.read(ofBase) : [],
    ]);
    return new Map([...head, ...base]);
  }

  #keep(file: SnapshotFile, bytes: Uint8Array | undefined): void {
    if (!bytes) return this.refuse(file, UNREADABLE);
    if (bytes.length > MAX_FILE_BYTES) return this.refuse(file, TOO_LARGE);
    this.#cache.keepSource(file.id, bytes);
    if (this.isMetered && !this.#hold(file, bytes)) this.refuse(file, OVER_BUDGET);
  }

  #hold({ id }: SnapshotFile, bytes: Uint8Array): boolean {
    if (this.#held.has(id)) return true;
    if (this.#heldBytes + bytes.length > MAX_HELD_BYTES) return false;
    this.#held.set(id, bytes);
    this.#heldBytes += bytes.length;
    return true;
  }
}
