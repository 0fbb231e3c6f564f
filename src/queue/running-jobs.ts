import type { Consumer, QueuedJob, Outcome } from "./queue.ts";

interface Running {
  readonly installationId: number;
  readonly key: string;
  readonly controller: AbortController;
}

/** The jobs that this process is working on. */
export class RunningJobs {
  readonly #jobs = new Set<Running>();

  get size(): number {
    return this.#jobs.size;
  }

  keysOf(installationId: number): string[] {
    return [...this.#jobs]
      .filter((job) => job.installationId === installationId)
      .map((job) => job.key);
  }

  /** An aborted job has no outcome: it is no longer ours to finish or to reschedule. */
  async run(consumer: Consumer, job: Omit<QueuedJob, "signal">): Promise<Outcome | undefined> {
    const controller = new AbortController();
    const running = { installationId: job.installationId, key: job.key, controller };
    this.#jobs.add(running);
    try {
      const outcome = await consumer.run({ ...job, signal: controller.signal });
      return controller.signal.aborted ? undefined : outcome;
    } finally {
      this.#jobs.delete(running);
    }
  }

  /** Aborts the jobs of one installation, or all of them. */
  abort(installationId?: number): void {
    for (const job of this.#jobs) {
      if (installationId === undefined || job.installationId === installationId) {
        job.controller.abort();
      }
    }
  }
}
