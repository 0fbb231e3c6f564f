import type { Logger } from "pino";
import {
  type Backlog,
  type Consumer,
  JOBS_PER_INSTALLATION,
  JOBS_PER_PROCESS,
  type Message,
  type Queue,
} from "../queue.ts";
import { RunningJobs } from "../running-jobs.ts";
import { type OwnedDatabase, openDatabase } from "./database.ts";
import { type Claim, type JobId, JobTable } from "./job-table.ts";

/** New work starts at once; only retries and pauses wait for this clock. */
const POLL_MS = 250;

/** The embedded queue: one file, owned by one process. */
export class SqliteQueue implements Queue {
  readonly #file: OwnedDatabase;
  readonly #table: JobTable;
  readonly #log: Logger;
  readonly #running = new RunningJobs();
  readonly #unfinished = new Set<Promise<void>>();
  readonly #lastServed = new Map<number, number>();
  readonly #purging = new Set<number>();
  #turns = 0;
  #consumer: Consumer | undefined;
  #poll: NodeJS.Timeout | undefined;
  #isWaking = false;

  constructor(directory: string, log: Logger) {
    this.#file = openDatabase(directory);
    this.#table = new JobTable(this.#file.database);
    this.#log = log;
  }

  async add(message: Message): Promise<"stored" | "duplicate"> {
    const isNew = this.#table.add(message, Date.now());
    await this.#file.flush();
    this.#wake();
    return isNew ? "stored" : "duplicate";
  }

  consume(consumer: Consumer): void {
    this.#consumer = consumer;
    this.#poll = setInterval(() => this.#wake(), POLL_MS);
    this.#wake();
  }

  async drop(installationId: number): Promise<void> {
    this.#table.drop(installationId);
    this.#running.abort(installationId);
    this.#lastServed.delete(installationId);
    await this.#file.flush();
  }

  async retire(installationId: number): Promise<void> {
    this.#table.addRetirement(installationId);
    await this.drop(installationId);
    this.#wake();
  }

  async backlog(): Promise<Backlog> {
    this.#table.proveWritable(Date.now());
    return this.#table.backlog();
  }

  async close(): Promise<void> {
    this.#consumer = undefined;
    clearInterval(this.#poll);
    await Promise.all(this.#unfinished);
    this.#file.close();
  }

  /** Deferred, so that a webhook is answered before its job begins. */
  #wake(): void {
    if (this.#isWaking) return;
    this.#isWaking = true;
    setImmediate(() => {
      this.#isWaking = false;
      try {
        if (this.#consumer) this.#startDueWork(this.#consumer);
      } catch (error) {
        this.#log.error({ err: error }, "The queue cannot start a job");
      }
    });
  }

  #startDueWork(consumer: Consumer): void {
    for (const installationId of this.#table.retirements()) {
      // A job that is still winding down could store more after the purge.
      const isBusy = this.#running.keysOf(installationId).length > 0;
      if (isBusy || this.#purging.has(installationId)) continue;
      this.#track(this.#purge(consumer, installationId));
    }
    while (this.#running.size < JOBS_PER_PROCESS) {
      const next = this.#nextJob();
      if (!next) return;
      this.#lastServed.set(next.installationId, ++this.#turns);
      this.#track(this.#run(consumer, this.#table.claim(next)));
    }
  }

  /** Installations take turns, and none may fill the process. */
  #nextJob(): JobId | undefined {
    const now = Date.now();
    const lastServed = (id: number) => this.#lastServed.get(id) ?? 0;
    const waiting = this.#table.dueInstallations(now).sort((a, b) => lastServed(a) - lastServed(b));
    for (const installationId of waiting) {
      const running = this.#running.keysOf(installationId);
      if (running.length >= JOBS_PER_INSTALLATION) continue;
      const key = this.#table
        .dueKeys(installationId, now, running.length + 1)
        .find((due) => !running.includes(due));
      if (key !== undefined) return { installationId, key };
    }
    return undefined;
  }

  async #run(consumer: Consumer, claim: Claim): Promise<void> {
    const outcome = await this.#running.run(consumer, claim);
    if (outcome?.kind === "done") this.#table.finish(claim, Date.now());
    if (outcome?.kind === "retry") this.#table.reschedule(claim, outcome);
    this.#wake();
  }

  /** A purge that fails stays on record, and is tried again at the next start. */
  async #purge(consumer: Consumer, installationId: number): Promise<void> {
    this.#purging.add(installationId);
    await consumer.retired(installationId);
    this.#table.removeRetirement(installationId);
    this.#purging.delete(installationId);
  }

  #track(work: Promise<void>): void {
    const tracked: Promise<void> = work
      .catch((error: unknown) => this.#log.error({ err: error }, "The queue cannot finish a job"))
      .finally(() => this.#unfinished.delete(tracked));
    this.#unfinished.add(tracked);
  }
}
