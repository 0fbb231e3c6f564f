import { loadConfiguration, type LoadedConfiguration } from "../../review/configuration/load.ts";
import { Check } from "../check-runs.ts";
import { react } from "../comments/reactions.ts";
import { unlessRefused } from "../failures.ts";
import { commentKey, type Job, type PullRequestJob } from "../jobs.ts";
import { readConfigurationFiles } from "../reading/configuration-files.ts";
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
      findCheck(job, pull.headSha, context),
    ]);
    const skipped = skipVerdict(pull, loaded, job.rechecks.length > 0);
    if (skipped === undefined) {
      await check.start();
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
  const loaded = await bestKnownConfiguration(job, context);
  const skipped = pull && loaded && skipVerdict(pull, loaded, job.rechecks.length > 0);

  if (pull !== undefined) await completeAbandonedChecks(job, pull, context);
  const openHeads = pull?.isOpen ? [pull.headSha] : [];
  for (const sha of pull === undefined ? job.heads : openHeads) {
    const check = await findCheck(job, sha, context);
    if (check.state !== "completed") await check.complete(skipped ?? gaveUpVerdict(reason, loaded));
  }
  await answerRechecks(job, context);
}

function requestsOf(job: PullRequestJob): string[] {
  return [...job.requests, ...job.rechecks.map(commentKey)];
}

function findCheck(job: PullRequestJob, sha: string, { api, installation }: JobContext) {
  return Check.find(api, installation.app.id, {
    sha,
    subject: job.number,
    requests: requestsOf(job),
  });
}

async function readConfiguration(
  job: PullRequestJob,
  { api, memory }: JobContext,
): Promise<LoadedConfiguration> {
  const afresh = { ...memory.spellings, get: () => undefined };
  const spellings = requestsOf(job).length > 0 ? afresh : memory.spellings;
  const loaded = await loadConfiguration(await readConfigurationFiles(api, spellings));
  memory.lastConfiguration.set(job.repo, loaded);
  return loaded;
}

function bestKnownConfiguration(job: PullRequestJob, context: JobContext) {
  return readConfiguration(job, context).catch(() =>
    context.memory.lastConfiguration.get(job.repo),
  );
}

/** A run that was started on a commit which is no longer under review would spin for ever. */
async function completeAbandonedChecks(
  job: PullRequestJob,
  pull: PullRequest,
  context: JobContext,
) {
  const commits = new Set([...job.heads, pull.headSha]);
  if (pull.isOpen) commits.delete(pull.headSha);
  for (const sha of commits) {
    // A force-push may have taken the commit away.
    const check = await unlessRefused(findCheck(job, sha, context));
    if (check?.state !== "unfinished") continue;
    await check.complete(abandonedVerdict(pull, await bestKnownConfiguration(job, context)));
  }
}

async function answerRechecks(job: PullRequestJob, { api }: JobContext) {
  for (const comment of job.rechecks) await react(api, comment, "rocket");
}
