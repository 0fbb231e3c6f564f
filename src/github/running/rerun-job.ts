import { Check, listOwnRuns, subjectOf } from "../check-runs.ts";
import type { ListedRun, Subject, Verdict } from "../check-runs.ts";
import { pullRequestJobAfter, type Job, type RerunJob } from "../jobs.ts";
import { readPullRequest } from "../reading/pull-request.ts";
import { abandonedVerdict, mergeGroupVerdict } from "../verdict.ts";
import type { JobContext } from "./context.ts";
import { passMergeGroup } from "./merge-group-job.ts";
import { giveUpOn } from "./pull-request-job.ts";

const CONCLUSIONS = ["success", "neutral", "failure", "skipped"] as const;

/**
 * Gives a review for each pull request whose head this is. Re-run resets the commit's suite, so
 * where there is nothing to review any more, the last verdict is posted again.
 */
export async function rerun(job: RerunJob, context: JobContext): Promise<Job[]> {
  const { api, memory } = context;
  const runs = await listOwnRuns(context, job.headSha);
  const requests = [job.deliveryId];
  const reviews: Job[] = [];

  for (const subject of subjectsOf(job, runs)) {
    const check = new Check(context, { sha: job.headSha, subject, requests }, runs);
    if (subject === "merge-group") {
      await check.complete(mergeGroupVerdict());
      continue;
    }
    const pull = await readPullRequest(api, subject);
    if (pull.isOpen && pull.headSha === job.headSha) {
      reviews.push({ ...pullRequestJobAfter(job, pull.number, pull.headSha), requests });
    } else {
      const loaded = memory.lastConfiguration.get(job.repo);
      await check.complete(lastVerdict(runs, subject) ?? abandonedVerdict(pull, loaded));
    }
  }
  return reviews;
}

export async function giveUpOnRerun(
  job: RerunJob,
  reason: string,
  context: JobContext,
): Promise<void> {
  const subject = subjectOf(job.externalId) ?? job.pullRequests[0];
  const requests = [job.deliveryId];
  if (subject === undefined) return;
  if (subject === "merge-group") return passMergeGroup(job.headSha, requests, context);
  await giveUpOn({ ...pullRequestJobAfter(job, subject, job.headSha), requests }, reason, context);
}

function subjectsOf(job: RerunJob, runs: readonly ListedRun[]): Subject[] {
  const named = subjectOf(job.externalId);
  if (named !== undefined) return [named];
  const known = new Set(runs.flatMap((run) => subjectOf(run.external_id) ?? []));
  return known.size > 0 ? [...known] : job.pullRequests;
}

function lastVerdict(runs: readonly ListedRun[], subject: Subject): Verdict | undefined {
  const run = runs.find((run) => subjectOf(run.external_id) === subject && run.conclusion);
  const conclusion = CONCLUSIONS.find((known) => known === run?.conclusion);
  if (run?.output === undefined || conclusion === undefined) return undefined;
  const { title, summary, text } = run.output;
  return { conclusion, output: { title: title ?? "", summary: summary ?? "", text: text ?? "" } };
}
