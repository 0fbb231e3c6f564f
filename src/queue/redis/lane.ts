import { Queue as BullQueue, DelayedError, type Job as BullJob, Worker } from "bullmq";
import type { Logger } from "pino";
import { JOBS_PER_INSTALLATION } from "../queue.ts";
import type { Connections } from "./connections.ts";
import { PREFIX } from "./mailboxes.ts";

/** A dead process's job resumes after its lock lapses and two checks have seen that: 18 s. */
const LOCK_MS = 12_000;
const LOCK_RENEWAL_MS = 2000;
const STALL_CHECK_MS = 3000;

/** Without word from Redis for this long, a job's lock may be about to lapse. */
export const LOCK_IN_DOUBT_MS = LOCK_MS - 2 * LOCK_RENEWAL_MS;

/** Tries are counted with the messages. BullMQ's own limits would discard a job unseen. */
const UNLIMITED = 1_000_000;

const RESTATE_LIMIT_MS = 5000;

/** Works on a key, and returns the time at which to do so again, if any. */
type Turn = (key: string) => Promise<number | undefined>;

/**
 * One installation's BullMQ queue. With a queue each, a burst waits only behind itself, and
 * BullMQ holds the installation to its share across all processes.
 */
export class Lane {
  lastUsedAt = Date.now();
  readonly #name: string;
  readonly #connections: Connections;
  readonly #log: Logger;
  readonly #queue: BullQueue;
  #worker: Worker | undefined;
  #limitedAt = 0;

  constructor(installationId: number, connections: Connections, log: Logger) {
    this.#name = `installation-${installationId}`;
    this.#connections = connections;
    this.#log = log;
    this.#queue = new BullQueue(this.#name, {
      connection: connections.prompt,
      prefix: PREFIX,
      skipVersionCheck: true,
      skipWaitingForReady: true,
      streams: { events: { maxLen: 100 } },
    });
    this.#queue.on("error", this.#logError);
  }

  async schedule(key: string): Promise<void> {
    await Promise.all([
      this.#limitConcurrency(),
      this.#queue.add(key, null, {
        // Plain deduplication would drop a push that arrives while its job runs.
        deduplication: { id: key, keepLastIfActive: true },
        attempts: UNLIMITED,
        backoff: 1000,
        removeOnComplete: true,
        removeOnFail: true,
      }),
    ]);
  }

  /** Ends the wait of a job that is to be retried later. */
  async hasten(key: string): Promise<void> {
    const id = await this.#queue.getDeduplicationJobId(key);
    const job = id ? await this.#queue.getJob(id) : undefined;
    // This fails when the job is no longer delayed, which is just as good.
    await job?.promote().catch(this.#logError);
  }

  work(turn: Turn, onLockLost: () => void): void {
    if (this.#worker) return;
    const process = async (job: BullJob, token?: string) => {
      const againAt = await turn(job.name);
      if (againAt === undefined) return;
      await job.moveToDelayed(againAt, token);
      throw new DelayedError();
    };
    this.#worker = new Worker(this.#name, process, {
      connection: this.#connections.patient,
      prefix: PREFIX,
      skipVersionCheck: true,
      concurrency: JOBS_PER_INSTALLATION,
      lockDuration: LOCK_MS,
      lockRenewTime: LOCK_RENEWAL_MS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: UNLIMITED,
      runRetryDelay: 1000,
    });
    this.#worker.on("error", this.#logError);
    this.#worker.on("lockRenewalFailed", onLockLost);
  }

  async drain(): Promise<void> {
    await this.#queue.drain(true);
  }

  /** A graceful close waits for running jobs, and for Redis to hear how they ended. */
  async close(gracefully: boolean): Promise<void> {
    await this.#worker?.close(!gracefully);
    await this.#queue.close();
  }

  /** Now and then and not just once, because a Redis that restarts empty has forgotten it. */
  async #limitConcurrency(): Promise<void> {
    if (Date.now() - this.#limitedAt < RESTATE_LIMIT_MS) return;
    this.#limitedAt = Date.now();
    await this.#queue.setGlobalConcurrency(JOBS_PER_INSTALLATION);
  }

  readonly #logError = (error: unknown): void => this.#log.debug({ err: error }, "BullMQ failed");
}
