import { blobIdOf } from "./blob-id.ts";
import type { ScopedCache } from "./caches.ts";
import { type Facts, FACTS_VERSION, type IndexedFile, readFacts } from "./facts.ts";
import { isCSharp, kindOfPath, MAX_FILE_BYTES } from "./file-kinds.ts";
import { ProjectMap } from "./projects/project-map.ts";
import type { Change, MeteredSource, SnapshotFile } from "./snapshot.ts";
import type { Sources } from "./sources.ts";

/** Above this many unknown files, one archive is cheaper than batches. */
const MAX_BATCHED_FILES = 300;
/** How many files are read in batches when there is no archive to be had. */
const MAX_FALLBACK_FILES = 2000;
/** Above the parser's limit, so that the model knows a part of a type that it cannot see. */
const MAX_INDEXED_BYTES = 8 * MAX_FILE_BYTES;

export interface IndexedChange {
  readonly base: IndexedFile | undefined;
  readonly head: IndexedFile | undefined;
}

export interface Index {
  /** Every file at the head. */
  readonly files: readonly IndexedFile[];
  readonly changes: readonly IndexedChange[];
  /** How many files were left unread to save the quota. */
  readonly unreadFiles: number;
}

export async function buildIndex(
  change: Change,
  sources: Sources,
  cache: ScopedCache,
): Promise<Index> {
  const changed = change.files.flatMap(({ base, head }) => [head ?? [], base ?? []].flat());
  const listed = new Map((await change.head.list()).map((file) => [file.path, file]));
  for (const { head } of change.files) {
    if (head && !listed.has(head.path)) listed.set(head.path, head);
  }
  const files = [...listed.values()].filter(({ path }) => kindOfPath(path));

  const indexer = new Indexer(files, changed, sources, cache);
  try {
    await indexer.fill(change.head.metered);
  } finally {
    // Also after a failed request, so that the next try starts where this one ended.
    cache.keepFacts(indexer.learned);
  }
  const changes = change.files.map(({ base, head }) => ({
    base: base && indexer.indexed(base),
    head: head && indexer.indexed(listed.get(head.path) ?? head),
  }));
  const unreadFiles = indexer.unknown(files).length;
  return { files: files.map((file) => indexer.indexed(file)), changes, unreadFiles };
}

function keyOf({ path, id }: SnapshotFile): string {
  return `${FACTS_VERSION}:${kindOfPath(path)}:${id}`;
}

class Indexer {
  readonly learned = new Map<string, Facts>();
  readonly #known: Map<string, Facts>;
  readonly #asked = new Set<string>();

  constructor(
    readonly files: readonly SnapshotFile[],
    readonly changed: readonly SnapshotFile[],
    readonly sources: Sources,
    readonly cache: ScopedCache,
  ) {
    this.#known = cache.facts([...files, ...changed].map(keyOf));
  }

  indexed(file: SnapshotFile): IndexedFile {
    return { path: file.path, id: file.id, size: file.size, facts: this.#known.get(keyOf(file)) };
  }

  unknown(files: readonly SnapshotFile[]): SnapshotFile[] {
    return files.filter(
      (file) =>
        (file.size ?? 0) <= MAX_INDEXED_BYTES &&
        !this.#asked.has(file.id) &&
        !this.#known.has(keyOf(file)),
    );
  }

  async fill(metered: MeteredSource | undefined): Promise<void> {
    const changedIds = new Set(this.changed.map(({ id }) => id));
    const others = () => this.unknown(this.files).filter(({ id }) => !changedIds.has(id));
    if (metered && others().length > MAX_BATCHED_FILES) await this.#readArchive(metered);

    const rest = others();
    const isAffordable = !metered || rest.length <= MAX_BATCHED_FILES;
    const projectFiles = rest.filter(({ path }) => !isCSharp(path)).slice(0, MAX_FALLBACK_FILES);
    await this.#read([...this.#changedToRead(), ...(isAffordable ? rest : projectFiles)]);
    if (!isAffordable) await this.#read(this.#inChangedProjects(others()));
  }

  /** Their text is needed in any case, so it shares the index's batch. */
  #changedToRead(): SnapshotFile[] {
    const unknown = new Set(this.unknown(this.changed));
    const isAbsent = (file: SnapshotFile) =>
      isCSharp(file.path) && !this.sources.refusalOf(file) && !this.sources.peek(file);
    return this.changed.filter((file) => unknown.has(file) || isAbsent(file));
  }

  async #read(files: readonly SnapshotFile[]): Promise<void> {
    await this.sources.read(files, (file, bytes) => this.#learn(file, bytes));
    for (const { id } of files) this.#asked.add(id);
  }

  async #readArchive(metered: MeteredSource): Promise<void> {
    const wanted = new Map(this.unknown(this.files).map((file) => [file.path, file]));
    await metered.stream(
      (path, size) => wanted.has(path) && size <= MAX_INDEXED_BYTES,
      (path, bytes) => {
        const file = wanted.get(path);
        if (!file) return;
        this.#learn(file, bytes);
        // An archive's copy can differ from the blob, by `eol` or `export-subst`.
        const isExact = bytes.length <= MAX_FILE_BYTES && blobIdOf(bytes) === file.id;
        if (isExact) this.cache.keepSource(file.id, bytes);
      },
    );
  }

  #learn(file: SnapshotFile, bytes: Uint8Array): void {
    const key = keyOf(file);
    const kind = kindOfPath(file.path);
    if (!kind || this.#known.has(key) || bytes.length > MAX_INDEXED_BYTES) return;
    const facts = readFacts(kind, bytes);
    this.#known.set(key, facts);
    this.learned.set(key, facts);
  }

  /** The changed projects' own files first, then those of their references. */
  #inChangedProjects(candidates: readonly SnapshotFile[]): SnapshotFile[] {
    const projects = new ProjectMap(this.files.map((file) => this.indexed(file)));
    const changed = [...new Set(this.changed.map(({ path }) => projects.projectOf(path)))];
    const own = candidates.filter(({ path }) => changed.includes(projects.projectOf(path)));
    const referenced = candidates.filter(({ path }) =>
      changed.some((project) => project.sees(projects.projectOf(path))),
    );
    return [...new Set([...own, ...referenced])].slice(0, MAX_FALLBACK_FILES);
  }
}
