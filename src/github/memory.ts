import { LRUCache } from "lru-cache";
import type { LoadedConfiguration } from "../review/configuration/load.ts";
import type { SnapshotFile } from "../source/snapshot.ts";
import type { Job } from "./jobs.ts";

interface Store<Value> {
  get(key: string): Value | undefined;
  set(key: string, value: Value): void;
}

/** What jobs remember of one repository. Losing it costs a few requests, never a right answer. */
export interface RepositoryMemory {
  readonly trees: Store<readonly SnapshotFile[]>;
  readonly spellings: Store<string>;
  /** Tells whether `fail-on` is set when GitHub is too unwell to be asked. */
  readonly lastConfiguration: Store<LoadedConfiguration>;
  /** The dismissed comments that the metrics have counted. */
  readonly countedDismissals: Store<true>;
}

const MAX_TREE_ENTRIES = 300_000;
const SPELLING_LIFETIME_MS = 10 * 60_000;

/** Bounded caches for a whole process, in which no installation sees another's entries. */
export class Memory {
  private readonly caches = {
    trees: new LRUCache<string, readonly SnapshotFile[]>({
      maxSize: MAX_TREE_ENTRIES,
      sizeCalculation: (files) => files.length + 1,
    }),
    spellings: new LRUCache<string, string>({ max: 2000, ttl: SPELLING_LIFETIME_MS }),
    lastConfiguration: new LRUCache<string, LoadedConfiguration>({ max: 1000 }),
    countedDismissals: new LRUCache<string, true>({ max: 10_000 }),
  };

  of({ installationId, owner, repo }: Job): RepositoryMemory {
    const prefix = `${installationId}/${owner}/${repo}/`;
    const within = <Value extends {}>(cache: LRUCache<string, Value>): Store<Value> => ({
      get: (key) => cache.get(prefix + key),
      set: (key, value) => cache.set(prefix + key, value),
    });
    return {
      trees: within(this.caches.trees),
      spellings: within(this.caches.spellings),
      lastConfiguration: within(this.caches.lastConfiguration),
      countedDismissals: within(this.caches.countedDismissals),
    };
  }

  forget(installationId: number): void {
    for (const cache of Object.values(this.caches)) {
      const keys = [...cache.keys()].filter((key) => key.startsWith(`${installationId}/`));
      for (const key of keys) cache.delete(key);
    }
  }
}
