import { z } from "zod";
import { jobSchema, keyOf, mergeJobs } from "../../github/jobs.ts";
import type { Message } from "../../queue/queue.ts";

/** The job carries the version of this format. */
const storedJob = z.object({ delivery: z.string(), job: jobSchema });

/** A job, and the webhook delivery that led to it. */
export type StoredJob = z.infer<typeof storedJob>;

/** Throws when the job lacks a field, so that nothing unreadable is ever stored. */
export function toMessage(stored: StoredJob): Message {
  return {
    installationId: stored.job.installationId,
    key: keyOf(stored.job),
    id: stored.delivery,
    body: JSON.stringify(storedJob.parse(stored)),
  };
}

/** One job that does the work of all the messages, so that a newer push supersedes an older. */
export function fromBodies(bodies: readonly string[]): StoredJob {
  return bodies
    .map((body) => storedJob.parse(JSON.parse(body)))
    .reduce((earlier, later) => ({ ...later, job: mergeJobs(earlier.job, later.job) }));
}

export function logFields({ delivery, job }: StoredJob): Record<string, unknown> {
  return {
    delivery,
    installation: job.installationId,
    repository: `${job.owner}/${job.repo}`,
    pullRequest: "number" in job ? job.number : undefined,
    job: job.kind,
  };
}
