import { randomUUID } from "node:crypto";
import pLimit from "p-limit";
import type { Logger } from "pino";
import { classifyFailure, type Failure, isRefusal } from "../../github/failures.ts";
import type { Installation } from "../../github/installation.ts";
import type { JobRunner } from "../../github/job-runner.ts";
import {
  type Consumer,
  JOBS_PER_INSTALLATION,
  type Outcome,
  type Queue,
  type QueuedJob,
} from "../../queue/queue.ts";
import type { Metrics } from "../metrics.ts";
import type { Arrivals } from "../webhooks/arrivals.ts";
import type { Installations } from "./installations.ts";
import { retryAfter, stepOf } from "./retries.ts";
import { fromBodies, logFields, type StoredJob, toMessage } from "./stored-job.ts";

interface WorkerParts {
  readonly queue: Queue;
  readonly runner: JobRunner;
  readonly installations: Installations;
  readonly metrics: Metrics;
  readonly arrivals: Arrivals;
  readonly log: Logger;
  readonly purge: (installationId: number) => void;
}

interface Turn extends StoredJob {
  readonly queued: QueuedJob;
  readonly log: Logger;
}

const DONE: Outcome = { kind: "done" };

/** Runs the queue's jobs, and decides what becomes of one that fails. */
export class Worker implements Consumer {
  readonly #parts: WorkerParts;
  readonly #running = new Set<QueuedJob>();
  readonly #outOfTurn = pLimit(2);

  constructor(parts: WorkerParts) {
    this.#parts = parts;
  }

  run(queued: QueuedJob): Promise<Outcome> {
    this.#running.add(queued);
    return this.#takeStep(queued).finally(() => this.#running.delete(queued));
  }

  /**
   * Gives a `/recheck` its eyes now, if its stored job must wait behind reviews. That job still
   * runs in its turn, and only it starts the review, so nothing depends on this try.
   */
  async hurry(stored: StoredJob): Promise<void> {
    const { job } = stored;
    if (job.kind !== "recheck") return;
    const ahead = [...this.#running].filter((each) => each.installationId === job.installationId);
    const [first] = ahead;
    if (first === undefined || ahead.length < JOBS_PER_INSTALLATION) return;

    const { installations, runner } = this.#parts;
    const log = this.#parts.log.child(logFields(stored));
    await this.#outOfTurn(async () =>
      runner.run(job, await installations.connect(job.installationId, log, first)),
    ).catch((err: unknown) => log.debug({ err }, "A /recheck waits for its turn"));
  }

  async retired(installation: number): Promise<void> {
    this.#parts.purge(installation);
    this.#parts.log.info({ installation }, "Index purged");
  }

  async #takeStep(queued: QueuedJob): Promise<Outcome> {
    await this.#parts.arrivals.lull();
    const step = stepOf(queued.attempt);
    if (step === "abandon") {
      const fields = { installation: queued.installationId, key: queued.key };
      this.#parts.log.error(fields, "Job abandoned after a day of tries");
      return DONE;
    }
    const turn = this.#read(queued);
    if (!turn) {
      // During a rolling upgrade, a newer process can take it.
      return retryAfter(queued.attempt, { kind: "retry", reason: "the job cannot be read" });
    }
    if (step === "run") return this.#try(turn);
    return this.#giveUp(turn, queued.lastFailure ?? "the server stopped during every try");
  }

  #read(queued: QueuedJob): Turn | undefined {
    const { installationId: installation, key, attempt } = queued;
    try {
      const stored = fromBodies(queued.bodies);
      return { ...stored, queued, log: this.#parts.log.child({ ...logFields(stored), attempt }) };
    } catch {
      this.#parts.log.error({ installation, key }, "A stored job is from a newer release");
      return undefined;
    }
  }

  async #try(turn: Turn): Promise<Outcome> {
    const { queue, runner, metrics } = this.#parts;
    const startedAt = performance.now();
    let installation: Installation | undefined;
    try {
      installation = await this.#connect(turn);
      for (const job of await runner.run(turn.job, installation)) {
        const message = toMessage({ delivery: turn.delivery, job });
        // A job that asks for itself again, as the pull request has moved, is no duplicate.
        const isRepeat = message.key === turn.queued.key;
        await queue.add(isRepeat ? { ...message, id: randomUUID() } : message);
      }
    } catch (error) {
      const failure = classifyFailure(error);
      if (failure.kind !== "permanent") return this.#retry(turn, failure, error);
      // A suspended installation gets no token, so there is no way to complete a check.
      if (!installation) return this.#abandon(turn, error);
      turn.log.warn({ err: error }, "Job failed, and another try would not help");
      return this.#giveUp(turn, failure.reason);
    }
    const milliseconds = Math.round(performance.now() - startedAt);
    if (turn.job.kind === "pull-request") metrics.reviewSeconds.observe(milliseconds / 1000);
    this.#count(turn, "done");
    turn.log.info({ milliseconds }, "Job done");
    return DONE;
  }

  async #giveUp(turn: Turn, reason: string): Promise<Outcome> {
    try {
      await this.#parts.runner.giveUp(turn.job, await this.#connect(turn), reason);
    } catch (error) {
      if (isRefusal(error)) return this.#abandon(turn, error);
      return this.#retry(turn, { ...classifyFailure(error), reason }, error);
    }
    this.#count(turn, "gave_up");
    turn.log.error("Gave up; the check run says why");
    return DONE;
  }

  #retry(turn: Turn, failure: Failure, error: unknown): Outcome {
    const retry = retryAfter(turn.queued.attempt, failure);
    if (turn.queued.signal.aborted) {
      turn.log.info("Job stopped: it was dropped, or its lock is in doubt");
    } else {
      this.#count(turn, "retried");
      turn.log.warn({ err: error, retryAt: new Date(retry.at) }, "Job failed, and will be retried");
    }
    return retry;
  }

  #abandon(turn: Turn, error: unknown): Outcome {
    this.#count(turn, "abandoned");
    turn.log.error({ err: error }, "Job abandoned: GitHub refuses access");
    return DONE;
  }

  #connect({ job, log, queued }: Turn): Promise<Installation> {
    return this.#parts.installations.connect(job.installationId, log, queued);
  }

  #count(turn: Turn, outcome: "done" | "retried" | "gave_up" | "abandoned"): void {
    this.#parts.metrics.jobs.inc({ kind: turn.job.kind, outcome });
  }
}
