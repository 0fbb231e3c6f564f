import { counted } from "../../explain/pull-request/markdown.ts";
import type { LoadedConfiguration } from "../../review/configuration/load.ts";
import { policyOf } from "../../review/configuration/policy-of.ts";
import { isPartial, type Review } from "../../review/result.ts";
import type { Check, Verdict } from "../check-runs.ts";
import { updateFixedMarks } from "../comments/fixed-marks.ts";
import { readOwnComments } from "../comments/own-comments.ts";
import { CommentableLines } from "../comments/placement.ts";
import { planComments, type CommentPlan } from "../comments/plan.ts";
import { postReview } from "../comments/post-review.ts";
import type { PullRequestJob } from "../jobs.ts";
import { readChange } from "../reading/change.ts";
import { readDiff, type Diff } from "../reading/diff.ts";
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
  const appSlug = installation.app.slug ?? check.appSlug;

  const diff = await readDiff(api, pull);
  const review = await analyse(task, diff, context);
  const comments = await readOwnComments(context, pull.number, appSlug);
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
    isPartial: isPartial(review) || review.unparsed.length > 0,
    loaded,
  };
  return reviewVerdict(outcome, links);
}

async function analyse(task: ReviewTask, diff: Diff, context: JobContext): Promise<Review> {
  const review = await context.reviewer.reviewChange({
    change: await readChange(context.api, task.pull.headSha, diff, context.memory.trees),
    policy: policyOf(task.loaded.configuration),
    scope: String(task.job.installationId),
    signal: context.installation.signal,
  });
  for (const crash of review.crashes) context.installation.log.error(crash, "A rule failed");
  if (diff.unlistedCount === 0) return review;

  const listed = diff.entries.length;
  const notice =
    `GitHub lists only ${listed} of the ${listed + diff.unlistedCount} changed files, ` +
    `which leaves ${counted(diff.unlistedCount, "file")} unreviewed.`;
  return {
    ...review,
    notices: [notice, ...review.notices],
    matchComments: (comments) => review.matchComments(comments),
  };
}

function countDismissals(plan: CommentPlan, { memory, installation }: JobContext): void {
  for (const { comment } of plan.dismissed) {
    if (memory.countedDismissals.get(String(comment.id))) continue;
    memory.countedDismissals.set(String(comment.id), true);
    installation.countComment("dismissed", comment.rule);
  }
}
