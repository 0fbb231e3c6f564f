import { z } from "zod";

// Jobs wait in the queue across upgrades: a field may be added with a default, but never changed.
const scope = {
  version: z.literal(1),
  installationId: z.number(),
  owner: z.string(),
  repo: z.string(),
};

/** A comment in the conversation, or a reply in a review thread. */
const commentRef = z.object({ kind: z.enum(["conversation", "thread"]), id: z.number() });

/** Brings one pull request's comments and check run up to date. */
const pullRequestJob = z.object({
  ...scope,
  kind: z.literal("pull-request"),
  number: z.number(),
  /** The head commits that the events named. A check run left unfinished on one is completed. */
  heads: z.array(z.string()),
  /** Delivery ids of the events that earn a new check run: Re-run, a retarget, ready for review. */
  requests: z.array(z.string()),
  /** The `/recheck` comments that were accepted and wait for their rocket. */
  rechecks: z.array(commentRef),
});

/** Accepts or refuses one `/recheck`. It is a job of its own so that no review holds it up. */
const recheckJob = z.object({
  ...scope,
  kind: z.literal("recheck"),
  number: z.number(),
  comment: commentRef,
  /** The login of the comment's author. */
  sender: z.string(),
});

/** Finds out what a re-requested check run or suite was about. */
const rerunJob = z.object({
  ...scope,
  kind: z.literal("rerun"),
  headSha: z.string(),
  deliveryId: z.string(),
  /** The run's `external_id`. A suite has none. */
  externalId: z.string().optional(),
  /** The numbers in the event's `pull_requests`, which is empty for forks. */
  pullRequests: z.array(z.number()),
});

const mergeGroupJob = z.object({ ...scope, kind: z.literal("merge-group"), headSha: z.string() });

export const jobSchema = z.discriminatedUnion("kind", [
  pullRequestJob,
  recheckJob,
  rerunJob,
  mergeGroupJob,
]);

export type Job = z.infer<typeof jobSchema>;
export type PullRequestJob = z.infer<typeof pullRequestJob>;
export type RecheckJob = z.infer<typeof recheckJob>;
export type RerunJob = z.infer<typeof rerunJob>;
export type CommentRef = z.infer<typeof commentRef>;

/** Jobs with one key never run at the same time, and are merged while they wait. */
export function keyOf(job: Job): string {
  const repository = `${job.installationId}/${job.owner}/${job.repo}`.toLowerCase();
  switch (job.kind) {
    case "pull-request":
      return `${repository}/pull/${job.number}`;
    case "recheck":
      return `${repository}/recheck/${commentKey(job.comment)}`;
    case "rerun":
      return `${repository}/rerun/${job.deliveryId}`;
    case "merge-group":
      return `${repository}/merge-group/${job.headSha}`;
  }
}

/** Joins two jobs of one key into a job that does the work of both. */
export function mergeJobs(earlier: Job, later: Job): Job {
  if (earlier.kind !== "pull-request" || later.kind !== "pull-request") return later;
  const rechecks = [...earlier.rechecks, ...later.rechecks];
  return {
    ...later,
    heads: [...new Set([...earlier.heads, ...later.heads])],
    requests: [...new Set([...earlier.requests, ...later.requests])],
    rechecks: [...new Map(rechecks.map((comment) => [commentKey(comment), comment])).values()],
  };
}

function commentKey(comment: CommentRef): string {
  return `${comment.kind}-${comment.id}`;
}

/** The job that follows another in the same repository. */
export function pullRequestJobAfter(job: Job, number: number, headSha: string): PullRequestJob {
  const { version, installationId, owner, repo } = job;
  const work = { number, heads: [headSha], requests: [], rechecks: [] };
  return { version, installationId, owner, repo, kind: "pull-request", ...work };
}

/** Names all that has asked for a new check run. */
export function requestsOf(job: PullRequestJob): string[] {
  return [...job.requests, ...job.rechecks.map(commentKey)];
}
