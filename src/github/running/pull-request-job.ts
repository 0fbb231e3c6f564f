import { loadConfiguration, type LoadedConfiguration } from "../../review/configuration/load.ts";
import { Check, type CheckAddress } from "../check-runs.ts";
import { react } from "../comments/reactions.ts";
import { commentKey, type Job, type PullRequestJob } from "../jobs.ts";
import { readConfigurationFiles, readRepositoryFile } from "../reading/configuration-files.ts";
import { readPullRequest, type PullRequest } from "../reading/pull-request.ts";
import { abandonedVerdict, gaveUpVerdict, skipVerdict } from "../verdict.ts";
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
    const skipped = pull && loaded && skipVerdict(pull, loaded, job.rechecks.length > 0);
    await check.complete(
      isAbandoned ? abandonedVerdict(pull, loaded) : (skipped ?? gaveUpVerdict(reason, loaded)),
    );
  }
  await answerRechecks(job, context);
}

function requestsOf(job: PullRequestJob): string[] {
  return [...job.requests, ...job.rechecks.map(commentKey)];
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

async function readConfiguration(
  job: PullRequestJob,
  { api, memory }: JobContext,
): Promise<LoadedConfiguration> {
  const afresh = { ...memory.lacksUsualFile, get: () => undefined };
  const hints = requestsOf(job).length > 0 ? afresh : memory.lacksUsualFile;
  const loaded = await loadConfiguration(await readConfigurationFiles(api, hints));
  memory.lastConfiguration.set(job.repo, loaded);
  return loaded;
}

/** As it is now; failing that, as it last was; failing that, without the organization's part. */
function bestKnownConfiguration(job: PullRequestJob, context: JobContext) {
  const { api, memory } = context;
  const readOwnPart = async () => {
    const file = await readRepositoryFile(api, memory.lacksUsualFile);
    return file && loadConfiguration([file]);
  };
  return readConfiguration(job, context)
    .catch(() => memory.lastConfiguration.get(job.repo) ?? readOwnPart())
    .catch(() => undefined);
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
