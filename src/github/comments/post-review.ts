import { commentBody, reviewBody } from "../../explain/pull-request/comment.ts";
import type { Links } from "../../explain/pull-request/links.ts";
import type { ReportedFinding } from "../../review/result.ts";
import { isRefusal, statusOf } from "../failures.ts";
import { listChangedFiles } from "../reading/diff.ts";
import { hasMoved, type PullRequest } from "../reading/pull-request.ts";
import { readAllPages, type RepositoryApi } from "../repository-api.ts";
import { isOwnLogin } from "./own-comments.ts";
import { CommentableLines, type Placement } from "./placement.ts";

interface ReviewDraft {
  readonly pull: PullRequest;
  readonly findings: readonly ReportedFinding[];
  /** How many more new findings only the check run lists. */
  readonly unpostedCount: number;
  readonly lines: CommentableLines;
  readonly links: Links;
  readonly appSlug: string | undefined;
}

interface PlacedFinding {
  readonly finding: ReportedFinding;
  readonly placement: Placement;
}

/** Refused tries count against GitHub's limit on writing, too. */
const MAX_SUSPECTS = 8;

/**
 * Posts at most one review, and gives the findings that got a comment. Only a refusal is tried
 * again here. Any other failure may hide a success, so the job must start over and look.
 */
export async function postReview(
  api: RepositoryApi,
  draft: ReviewDraft,
): Promise<readonly ReportedFinding[] | "moved"> {
  if (draft.findings.length === 0) return [];
  const placed = placeAll(draft.findings, (finding) => draft.lines.place(finding));
  const refusal = await submit(api, draft, placed);
  if (refusal === undefined) return draft.findings;

  if (await hasMoved(api, draft.pull)) return "moved";
  if (statusOf(refusal) !== 422 || /\block/i.test(refusal.message)) return [];
  if (/pending review/i.test(refusal.message)) await deletePendingReviews(api, draft);

  const lines = new CommentableLines(await listChangedFiles(api, draft.pull));
  const onSingleLines = placeAll(draft.findings, (finding) => lines.placeLine(finding));
  for (const attempt of [onSingleLines, ...withoutEachSuspect(onSingleLines, lines)]) {
    if (attempt.length === 0) continue;
    if ((await submit(api, draft, attempt)) === undefined) {
      return attempt.map(({ finding }) => finding);
    }
  }
  return [];
}

function placeAll(
  findings: readonly ReportedFinding[],
  place: (finding: ReportedFinding) => Placement | undefined,
): PlacedFinding[] {
  return findings.flatMap((finding) => {
    const placement = place(finding);
    return placement === undefined ? [] : { finding, placement };
  });
}

/**
 * GitHub does not say which comment it refused, and a review that it takes cannot be withdrawn.
 * So each comment is left out in turn; of many, each file, starting with the largest diff.
 */
function withoutEachSuspect(placed: readonly PlacedFinding[], lines: CommentableLines) {
  const withoutOne = placed.map((suspect) => placed.filter((other) => other !== suspect));
  const paths = [...new Set(placed.map(({ finding }) => finding.path))];
  const withoutFile = paths
    .toSorted((a, b) => lines.countIn(b) - lines.countIn(a))
    .map((path) => placed.filter(({ finding }) => finding.path !== path))
    .slice(0, MAX_SUSPECTS);
  if (placed.length > MAX_SUSPECTS) return withoutFile;
  return [...withoutOne, ...withoutFile.filter((rest) => rest.length < placed.length - 1)];
}

/** Gives GitHub's refusal, or undefined once the review is posted. */
async function submit(
  api: RepositoryApi,
  { pull, links, findings, unpostedCount }: ReviewDraft,
  placed: readonly PlacedFinding[],
): Promise<Error | undefined> {
  const comments = placed.map(({ finding, placement: { first, last, coversFix } }) => ({
    path: finding.path,
    body: commentBody(finding, coversFix, links),
    line: last,
    side: "RIGHT",
    ...(first < last && { start_line: first, start_side: "RIGHT" }),
  }));
  try {
    await api.octokit.request("POST /repos/{owner}/{repo}/pulls/{pull_number}/reviews", {
      ...api.name,
      pull_number: pull.number,
      commit_id: pull.headSha,
      event: "COMMENT",
      body: reviewBody(placed.length, unpostedCount + findings.length - placed.length, links),
      comments,
    });
    return undefined;
  } catch (error) {
    if (error instanceof Error && isRefusal(error)) return error;
    throw error;
  }
}

/** A request that GitHub broke off can leave a pending review, which blocks every later one. */
async function deletePendingReviews(api: RepositoryApi, { pull, appSlug }: ReviewDraft) {
  const address = { ...api.name, pull_number: pull.number };
  const reviews = await readAllPages((paging) =>
    api.octokit.request("GET /repos/{owner}/{repo}/pulls/{pull_number}/reviews", {
      ...address,
      ...paging,
    }),
  );
  for (const { id, state, user } of reviews) {
    if (state !== "PENDING" || !isOwnLogin(user?.login, appSlug)) continue;
    await api.octokit.request(
      "DELETE /repos/{owner}/{repo}/pulls/{pull_number}/reviews/{review_id}",
      { ...address, review_id: Number(id) },
    );
  }
}
