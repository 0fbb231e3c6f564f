import { LRUCache } from "lru-cache";
import type { LoadedConfiguration } from "../review/configuration/load.ts";
import type { Notes } from "../source/notes.ts";
import type { SnapshotFile } from "../source/snapshot.ts";
import type { Job } from "./jobs.ts";

export interface Store<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): unknown;
}

/** A check run without its output, which quotes source text. */
export interface KnownRun {
  readonly id: number;
  readonly status: string;
  readonly external_id?: string | null | undefined;
  readonly html_url?: string | null | undefined;
  readonly app?: { readonly slug?: string | undefined } | null | undefined;
}

/** What jobs remember of one repository, across restarts. Losing it costs a few requests. */
export interface RepositoryMemory {
  readonly trees: Store<readonly SnapshotFile[]>;
  /** By repository, whether the configuration file was last missing under its usual name. */
  readonly lacksUsualFile: Store<boolean>;
  /** Tells whether `fail-on` is set when GitHub is too unwell to be asked. */
  readonly lastConfiguration: Store<LoadedConfiguration>;
  /** By commit, newest first, for when GitHub does not list them. */
  readonly checkRuns: Store<readonly KnownRun[]>;
  /** The dismissed comments that the metrics have counted. */
  readonly countedDismissals: Store<true>;
}

/** Part of each key. Raise it when a value changes shape, or trees list a new kind of file. */
const VERSION = 1;
const MAX_TREE_ENTRIES = 300_000;

/** No installation sees another's entries. */
export class Memory {
  private readonly parsedTrees = new LRUCache<string, readonly SnapshotFile[]>({
    maxSize: MAX_TREE_ENTRIES,
    sizeCalculation: (files) => files.length + 1,
  });

  constructor(private readonly notes: Notes) {}

  of({ installationId, owner, repo }: Job): RepositoryMemory {
    const scope = String(installationId);
    const stored = <Value>(name: keyof RepositoryMemory): Store<Value> => {
      const prefix = `${VERSION}/${owner}/${repo}/${name}/`;
      return {
        get: (key) => this.notes.read(scope, prefix + key) as Value | undefined,
        set: (key, value) => this.notes.write(scope, prefix + key, value),
      };
    };
    return {
      trees: this.keptParsed(`${scope}/${owner}/${repo}/`, stored("trees")),
      lacksUsualFile: stored("lacksUsualFile"),
      lastConfiguration: stored("lastConfiguration"),
      checkRuns: stored("checkRuns"),
      countedDismissals: stored("countedDismissals"),
    };
  }

  /** The stored notes are purged with the index. */
  forget(installationId: number): void {
    const keys = [...this.parsedTrees.keys()].filter((key) => key.startsWith(`${installationId}/`));
    for (const key of keys) this.parsedTrees.delete(key);
  }

  private keptParsed(prefix: string, stored: RepositoryMemory["trees"]): RepositoryMemory["trees"] {
    return {
      get: (id) => {
        const files = this.parsedTrees.get(prefix + id) ?? stored.get(id);
        if (files !== undefined) this.parsedTrees.set(prefix + id, files);
        return files;
      },
      set: (id, files) => {
        this.parsedTrees.set(prefix + id, files);
        stored.set(id, files);
      },
    };
  }
}
