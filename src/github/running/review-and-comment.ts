import type { LoadedConfiguration } from "../../review/configuration/load.ts";
import { policyOf } from "../../review/configuration/policy-of.ts";
import type { Check, Verdict } from "../check-runs.ts";
import { updateFixedMarks } from "../comments/fixed-marks.ts";
import { readOwnComments } from "../comments/own-comments.ts";
import { CommentableLines } from "../comments/placement.ts";
import { planComments, type CommentPlan } from "../comments/plan.ts";
import { postReview } from "../comments/post-review.ts";
import type { PullRequestJob } from "../jobs.ts";
import { readChange } from "../reading/change.ts";
import { noticesOn, readDiff } from "../reading/diff.ts";
import { hasMoved, type PullRequest } from "../reading/pull-request.ts";
import { reviewVerdict } from "../verdict.ts";
import type { JobContext } from "./context.ts";

interface ReviewTask {
  readonly job: PullRequestJob;
  readonly pull: PullRequest;
  readonly loaded: LoadedConfiguration;
  readonly check: Check;
}

/** Reviews the head and makes the comments match, unless the pull request moves meanwhile. */
export async function reviewAndComment(
  task: ReviewTask,
  context: JobContext,
): Promise<Verdict | "moved"> {
  const { pull, loaded, check } = task;
  const { api, installation, publicUrl } = context;

  const announcing = startCheckAndReadComments(task, context);
  const analysing = analyse(task, context);
  // Neither may outlast a failure of the other, or it would race with the next try.
  await Promise.allSettled([announcing, analysing]);
  const { comments, appSlug } = await announcing;
  const { review, diff } = await analysing;
  if (await hasMoved(api, pull)) return "moved";

  const lines = new CommentableLines(diff.entries);
  const plan = planComments({ review, comments, diff, lines, configuration: loaded.configuration });
  const { headSha, repositoryUrl } = pull;
  const links = { publicUrl, checkRunUrl: check.url, repositoryUrl, headSha };
  const unpostedCount = plan.others.noDiff.length + plan.others.capped.length;
  const draft = { pull, findings: plan.toPost, unpostedCount, lines, links, appSlug };

  const posted = await postReview(api, draft);
  if (posted === "moved") return "moved";
  for (const { rule } of posted) installation.countComment("posted", rule);
  await updateFixedMarks(api, installation, plan, headSha);
  countDismissals(plan, context);

  const refused = plan.toPost.filter((finding) => !posted.includes(finding));
  installation.log.info(
    { headSha, findings: review.findings.length, posted: posted.length, refused: refused.length },
    "Reviewed the pull request",
  );
  const outcome = {
    review,
    findings: { ...plan.others, commented: [...plan.others.commented, ...posted], refused },
    dismissed: plan.dismissed.map(({ finding }) => finding),
    lacksThreads: comments.length > 0 && comments.every(({ thread }) => thread === undefined),
    loaded,
  };
  return reviewVerdict(outcome, links);
}

async function startCheckAndReadComments({ pull, check }: ReviewTask, context: JobContext) {
  await check.start();
  const appSlug = context.installation.app.slug ?? check.appSlug;
  return { appSlug, comments: await readOwnComments(context, pull.number, appSlug) };
}

async function analyse({ job, pull, loaded }: ReviewTask, context: JobContext) {
  const { api, installation, memory, reviewer } = context;
  const diff = await readDiff(api, pull);
  const review = await reviewer.reviewChange({
    change: await readChange(api, pull.headSha, diff, memory.trees),
    policy: policyOf(loaded.configuration),
    scope: String(job.installationId),
    signal: installation.signal,
  });
  for (const crash of review.crashes) installation.log.error(crash, "A rule failed");
  return { diff, review: { ...review, notices: [...noticesOn(diff), ...review.notices] } };
}

function countDismissals(plan: CommentPlan, { memory, installation }: JobContext): void {
  for (const { comment } of plan.dismissed) {
    if (memory.countedDismissals.get(String(comment.id))) continue;
    memory.countedDismissals.set(String(comment.id), true);
    installation.countComment("dismissed", comment.rule);
  }
}
