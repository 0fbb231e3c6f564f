import { Check, type CheckAddress } from "../check-runs.ts";
import { react } from "../comments/reactions.ts";
import { type Job, type PullRequestJob, requestsOf } from "../jobs.ts";
import { readPullRequest, type PullRequest } from "../reading/pull-request.ts";
import { abandonedVerdict, gaveUpVerdict, skipVerdict } from "../verdict.ts";
import { bestKnownConfiguration, readConfiguration } from "./configuration.ts";
import type { JobContext } from "./context.ts";
import { reviewAndComment } from "./review-and-comment.ts";

/** Reads the pull request as it is now and makes GitHub match it, so any step may be repeated. */
export async function bringUpToDate(job: PullRequestJob, context: JobContext): Promise<Job[]> {
  const pull = await readPullRequest(context.api, job.number);
  await completeAbandonedChecks(job, pull, context);

  if (pull.isOpen) {
    const [loaded, check] = await Promise.all([
      readConfiguration(job, context),
      Check.find(context, addressOf(job, pull.headSha)),
    ]);
    const skipped = skipVerdict(pull, loaded, job.rechecks.length > 0);
    if (skipped === undefined) {
      const verdict = await reviewAndComment({ job, pull, loaded, check }, context);
      if (verdict === "moved") return [{ ...job, heads: [pull.headSha] }];
      await check.complete(verdict);
    } else if (check.state !== "completed") {
      // A late event must not wipe out the verdict that `/recheck` gave a draft.
      await check.complete(skipped);
    }
  }
  await answerRechecks(job, context);
  return [];
}

/** Completes the check with the reason. Whatever failed may fail still, so little is required. */
export async function giveUpOn(job: PullRequestJob, reason: string, context: JobContext) {
  const pull = await readPullRequest(context.api, job.number).catch(() => undefined);
  for (const sha of commitsOf(job, pull)) {
    const check = await Check.findOrRecall(context, addressOf(job, sha));
    const isAbandoned = pull !== undefined && !isUnderReview(sha, pull);
    if (check.state === "completed" || (isAbandoned && check.state === "absent")) continue;

    // Read last, so that an outage which has ended by now does not hide `fail-on`.
    const loaded = await bestKnownConfiguration(job, context);
    if (isAbandoned) {
      await check.complete(abandonedVerdict(pull, loaded));
    } else {
      const skipped = pull && loaded && skipVerdict(pull, loaded, job.rechecks.length > 0);
      await check.complete(skipped ?? gaveUpVerdict(reason, loaded));
    }
  }
  await answerRechecks(job, context);
}

function addressOf(job: PullRequestJob, sha: string): CheckAddress {
  return { sha, subject: job.number, requests: requestsOf(job) };
}

function commitsOf(job: PullRequestJob, pull: PullRequest | undefined): Set<string> {
  return new Set(pull === undefined ? job.heads : [...job.heads, pull.headSha]);
}

function isUnderReview(sha: string, pull: PullRequest): boolean {
  return pull.isOpen && pull.headSha === sha;
}

/** A run that was started on a commit which is no longer under review would spin for ever. */
async function completeAbandonedChecks(
  job: PullRequestJob,
  pull: PullRequest,
  context: JobContext,
) {
  for (const sha of commitsOf(job, pull)) {
    if (isUnderReview(sha, pull)) continue;
    const check = await Check.find(context, addressOf(job, sha));
    if (check.state !== "unfinished") continue;
    await check.complete(abandonedVerdict(pull, await bestKnownConfiguration(job, context)));
  }
}

async function answerRechecks(job: PullRequestJob, { api }: JobContext) {
  for (const comment of job.rechecks) await react(api, comment, "rocket");
}
