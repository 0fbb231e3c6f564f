import { LRUCache } from "lru-cache";
import type { Facts } from "./facts.ts";
import type { IndexStore } from "./index-store.ts";

const MAX_SOURCE_BYTES = 48 * 1024 * 1024;
const BYTES_PER_ENTRY = 300;
const MAX_ROWS = 60_000;

/** What one installation has read before. */
export interface ScopedCache {
  source(id: string): Uint8Array | undefined;
  keepSource(id: string, bytes: Uint8Array): void;
  facts(keys: readonly string[]): Map<string, Facts>;
  keepFacts(rows: ReadonlyMap<string, Facts>): void;
}

/** Source text, in memory only, and the index. The bounds are shared; the entries never are. */
export class Caches {
  readonly #sources = new LRUCache<string, Uint8Array>({
    maxSize: MAX_SOURCE_BYTES,
    sizeCalculation: (bytes) => bytes.length + BYTES_PER_ENTRY,
  });
  readonly #facts = new LRUCache<string, Facts>({ maxSize: MAX_ROWS, sizeCalculation: () => 1 });
  readonly #store: IndexStore | undefined;

  constructor(store?: IndexStore) {
    this.#store = store;
  }

  of(scope: string): ScopedCache {
    const remember = (rows: ReadonlyMap<string, Facts>) => {
      for (const [key, facts] of rows) this.#facts.set(`${scope}\0${key}`, facts);
    };
    return {
      source: (id) => this.#sources.get(`${scope}\0${id}`),
      // Copied, because a slice would keep its whole batch alive.
      keepSource: (id, bytes) => this.#sources.set(`${scope}\0${id}`, new Uint8Array(bytes)),
      facts: (keys) => {
        const absent = keys.filter((key) => !this.#facts.has(`${scope}\0${key}`));
        const stored = (absent.length > 0 && this.#store?.load(scope, absent)) || new Map();
        const found = new Map<string, Facts>(stored);
        for (const key of keys) {
          const facts = this.#facts.get(`${scope}\0${key}`);
          if (facts) found.set(key, facts);
        }
        remember(stored);
        return found;
      },
      keepFacts: (rows) => {
        remember(rows);
        if (rows.size > 0) this.#store?.save(scope, rows);
      },
    };
  }

  purge(scope: string): void {
    for (const cache of [this.#sources, this.#facts]) {
      const keys = [...cache.keys()].filter((key) => key.startsWith(`${scope}\0`));
      for (const key of keys) cache.delete(key);
    }
    this.#store?.purge(scope);
  }

  close(): void {
    this.#store?.close();
  }
}
