import { NameIndex } from "../../source/name-index.ts";
import { filesMentionedBy, withBases } from "../../source/prefetch.ts";
import type { SnapshotFile } from "../../source/snapshot.ts";
import type { Sources } from "../../source/sources.ts";
import { decodeSource } from "../../syntax/decode.ts";
import { PARSE_TIME_LIMIT_MS } from "../../syntax/limits.ts";
import type { AnalysisProcess } from "./analysis-process.ts";
import { converse, type Host, RULES_PATIENCE_MS } from "./conversation.ts";
import { shareOut } from "./lanes.ts";
import type { AnalysisPool, Lease } from "./pool.ts";
import type { ExaminedFile, JobFiles, Task } from "./protocol.ts";

/** How often a pass loads what the model missed and runs again. */
const MAX_RELOADS = 8;
const MAX_PREFETCHED_FILES = 1000;
/** A second process must start and parse the common files again, which few files do not repay. */
const FILES_PER_LANE = 40;

const PARSER_FAULTS = {
  exited: "it crashed the parser",
  stalled: `parsing took more than ${PARSE_TIME_LIMIT_MS / 1000} s`,
};
const RULE_FAULTS = {
  exited: "it crashed the analysis",
  stalled: `the analysis took more than ${RULES_PATIENCE_MS / 1000} s`,
};

export type Request = Omit<Task, "job" | "generation">;

export interface JobSettings {
  readonly pool: AnalysisPool;
  readonly files: Omit<JobFiles, "subjects">;
  readonly sources: Sources;
  /** How many processes it may hold at once. */
  readonly maxLanes: number;
  readonly signal?: AbortSignal | undefined;
}

let lastJob = 0;

/** Runs the rules on the files of one review or scan, whatever becomes of the processes. */
export class AnalysisJob {
  /** Why each path was given up, whether it was to be examined or only consulted. */
  readonly skipped = new Map<string, string>();
  /** Whether the model asked for another file than the examined one, and did not get it. */
  wasBlind = false;
  /** Files that the model still missed after the last reload. */
  readonly unloaded = new Set<string>();
  readonly #missing = new Map<string, SnapshotFile>();
  readonly #id = ++lastJob;
  readonly #settings: JobSettings;
  #generation = 0;
  #subjects: readonly string[] = [];
  #nameIndex: NameIndex | undefined;

  constructor(settings: JobSettings) {
    this.#settings = settings;
  }

  /** The results by path. A file that has none is in `skipped`. */
  async examine(
    requests: readonly Request[],
    onProgress?: (done: number, total: number) => void,
  ): Promise<Map<string, ExaminedFile>> {
    const results = new Map<string, ExaminedFile>();
    const finished = new Set<Request>();
    this.#subjects = requests.flatMap(({ side, path }) => (side === "head" ? path : []));
    await this.#prefetch(requests);
    for (let reloads = 0; ; reloads++) {
      const pending = requests.filter((request) => !finished.has(request));
      this.#missing.clear();
      this.#generation++;
      await this.#runAll(pending, (request, result) => {
        if (result) results.set(request.path, result);
        // The model remembers a miss, so from the first one on no result is final.
        if (this.#missing.size === 0) finished.add(request);
        onProgress?.(finished.size, requests.length);
      });
      if (this.#missing.size === 0 || reloads === MAX_RELOADS) break;
      await this.#loadWithBases([...this.#missing.values()]);
    }
    for (const { path } of this.#missing.values()) this.unloaded.add(path);
    this.wasBlind ||= this.unloaded.size > 0;
    return results;
  }

  get #index(): NameIndex {
    return (this.#nameIndex ??= new NameIndex(this.#settings.files.files));
  }

  async #prefetch(requests: readonly Request[]): Promise<void> {
    const { sources } = this.#settings;
    if (!sources.isMetered) return;
    const mentioned = requests.flatMap(({ side, path }) => {
      const file = side === "head" ? this.#index.fileAt(path) : undefined;
      const bytes = file && sources.peek(file);
      return bytes ? filesMentionedBy(path, decodeSource(bytes), this.#index) : [];
    });
    await sources.load(withBases(mentioned, this.#index).slice(0, MAX_PREFETCHED_FILES));
  }

  async #loadWithBases(files: readonly SnapshotFile[]): Promise<void> {
    const indexed = files.flatMap(({ path }) => this.#index.fileAt(path) ?? []);
    const wanted = [...files, ...withBases(indexed, this.#index)];
    await this.#settings.sources.load(wanted.slice(0, MAX_PREFETCHED_FILES));
  }

  async #runAll(
    requests: readonly Request[],
    receive: (request: Request, result: ExaminedFile | undefined) => void,
  ): Promise<void> {
    const { pool, files, maxLanes, signal } = this.#settings;
    const lanes = Math.min(maxLanes, Math.ceil(requests.length / FILES_PER_LANE));
    const runLane = async (take: () => Request | undefined) => {
      let lease: Lease | undefined;
      const borrow = async () => {
        signal?.throwIfAborted();
        if (lease?.process.isAlive && !lease.isOverdue()) return lease.process;
        lease?.release();
        lease = undefined;
        lease = await pool.acquire(files.scope);
        return lease.process;
      };
      try {
        for (let request = take(); request; request = take()) {
          receive(request, await this.#run(request, borrow));
        }
      } finally {
        lease?.release();
      }
    };
    await Promise.all(shareOut(requests, lanes).map(runLane));
  }

  async #run(
    request: Request,
    borrow: () => Promise<AnalysisProcess>,
  ): Promise<ExaminedFile | undefined> {
    // A process can also die of others' garbage, or be killed: only a second death is blamed.
    const suspects = new Set<string | undefined>();
    for (;;) {
      const child = await borrow();
      const task = { ...request, job: this.#id, generation: this.#generation };
      const outcome = await converse(child, task, this.#hostFor(request)).catch(async (error) => {
        await child.stop();
        throw error;
      });
      if (outcome.kind === "done") return this.#accept(request, outcome.result);

      const { kind, parsing } = outcome;
      if (kind === "exited" && !suspects.has(parsing?.id)) suspects.add(parsing?.id);
      else if (parsing) this.#settings.sources.refuse(parsing, PARSER_FAULTS[kind]);
      else return this.#accept(request, RULE_FAULTS[kind]);
    }
  }

  #accept({ path }: Request, result: ExaminedFile | string | undefined): ExaminedFile | undefined {
    if (typeof result === "object") return result;
    if (!this.skipped.has(path)) {
      this.skipped.set(path, result ?? "its earlier version was skipped");
    }
    // Whoever consults this file next must ask for it again, so that the refusal is noticed.
    this.#generation++;
    return undefined;
  }

  #hostFor(request: Request): Host {
    const { sources } = this.#settings;
    const noteRefusal = (file: SnapshotFile) => {
      const refusal = sources.refusalOf(file);
      if (refusal === undefined) return this.#missing.set(file.id, file);
      this.wasBlind ||= file.path !== request.path;
      return this.skipped.set(file.path, refusal);
    };
    return {
      files: { ...this.#settings.files, subjects: this.#subjects },
      sourceOf: async (file) => {
        if (!sources.isMetered) await sources.load([file]);
        const bytes = sources.peek(file);
        if (!bytes) noteRefusal(file);
        return bytes;
      },
      refuse: (file, reason) => {
        sources.refuse(file, reason);
        noteRefusal(file);
      },
    };
  }
}
