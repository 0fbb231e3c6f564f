import { Caches } from "../source/caches.ts";
import { isCSharp } from "../source/file-kinds.ts";
import type { IndexStore } from "../source/index-store.ts";
import { buildIndex, type Index } from "../source/indexing.ts";
import type { Change } from "../source/snapshot.ts";
import { Sources } from "../source/sources.ts";
import type { ProcessOptions } from "./analysis/analysis-process.ts";
import { AnalysisJob } from "./analysis/job.ts";
import { AnalysisPool } from "./analysis/pool.ts";
import type { Report, Review } from "./result.ts";
import { reviewIndexed, type ReviewRequest } from "./review-change.ts";
import { scanIndexed, type ScanRequest } from "./scan.ts";

interface ReviewerSettings extends Pick<ProcessOptions, "heap"> {
  /** Where the index outlives the process. It is closed with the reviewer. */
  readonly indexStore?: IndexStore | undefined;
  /** Two fit in 1 GB with their parent. */
  readonly processes?: number | undefined;
}

const LOCAL_SCOPE = "local";

/** Reviews changes and scans snapshots, for the App and the command line alike. */
export class Reviewer {
  readonly #pool: AnalysisPool;
  readonly #caches: Caches;

  constructor({ indexStore, processes = 2, heap }: ReviewerSettings = {}) {
    this.#pool = new AnalysisPool(processes, { heap });
    this.#caches = new Caches(indexStore);
  }

  /** Starts an analysis process, so that it loads while the files are being read. */
  warmUp(): void {
    this.#pool.warmUp();
  }

  async reviewChange({ change, policy, scope, signal }: ReviewRequest): Promise<Review> {
    const hasWork = change.files.some(
      ({ head }) => head && isCSharp(head.path) && !policy.isIgnored(head.path),
    );
    const { index, sources, job } = await this.#open(change, { scope, signal, hasWork });
    return reviewIndexed(policy, index, sources, job);
  }

  async scan(request: ScanRequest): Promise<Report> {
    const change = { head: request.snapshot, base: request.snapshot, files: [] };
    const { index, job } = await this.#open(change, { hasWork: true });
    return scanIndexed(request, index, job);
  }

  /** Drops all that is kept of an installation's code, in memory and on disk. */
  forget(scope: string): void {
    this.#pool.forget(scope);
    this.#caches.purge(scope);
  }

  async close(): Promise<void> {
    await this.#pool.close();
    this.#caches.close();
  }

  async #open(
    change: Change,
    options: Pick<ReviewRequest, "scope" | "signal"> & { readonly hasWork: boolean },
  ) {
    const { scope = LOCAL_SCOPE, signal, hasWork } = options;
    const cache = this.#caches.of(scope);
    const sources = new Sources(change, cache);
    const index = hasWork ? await buildIndex(change, sources, cache) : unreadIndex(change);
    const files = { scope, files: index.files, changes: index.changes };
    // On a server, one pull request never holds every process.
    const maxLanes = scope === LOCAL_SCOPE ? this.#pool.size : 1;
    const job = new AnalysisJob({ pool: this.#pool, files, sources, maxLanes, signal });
    return { index, sources, job };
  }
}

/** For a change with nothing to examine, which is not worth a request. */
function unreadIndex({ files }: Change): Index {
  const changes = files.map(({ base, head }) => ({
    base: base && { ...base, facts: undefined },
    head: head && { ...head, facts: undefined },
  }));
  return { files: [], changes, unreadFiles: 0 };
}
