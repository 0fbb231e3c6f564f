import { z } from "zod";
import { paged } from "../http/paging.ts";
import { ok, Refusal, type Reply } from "../http/reply.ts";
import {
  findById,
  parseBody,
  repositoryRoute,
  type RepositoryRequest,
  type Route,
} from "../http/route.ts";
import { legacyReviewCommentJson, reviewJson } from "../json/comments.ts";
import { anchor } from "../model/anchors.ts";
import type { Review } from "../model/comments.ts";
import type { PullRequest } from "../model/pull-request.ts";
import { addReview, isVisible, type CommentDraft } from "../model/reviewing.ts";
import { bodyProblem } from "./comments.ts";
import { pullOf } from "./pulls.ts";

const STATES = { COMMENT: "COMMENTED", APPROVE: "APPROVED", REQUEST_CHANGES: "CHANGES_REQUESTED" };

const side = z.enum(["LEFT", "RIGHT"]).optional();
// Strict, because GitHub refuses fields of the single-comment route here, such as `subject_type`.
const commentSchema = z.strictObject({
  path: z.string(),
  body: z.string(),
  position: z.int().optional(),
  line: z.int().optional(),
  side,
  start_line: z.int().optional(),
  start_side: side,
});
const reviewSchema = z.object({
  commit_id: z.string().optional(),
  body: z.string().default(""),
  event: z.enum(["COMMENT", "APPROVE", "REQUEST_CHANGES"]).optional(),
  comments: z.array(commentSchema).default([]),
});

const REVIEWS = "/pulls/{pull_number}/reviews";

export const reviewRoutes: Route[] = [
  repositoryRoute("pulls/create-review", `POST ${REVIEWS}`, "pull_requests:write", createReview),
  repositoryRoute("pulls/list-reviews", `GET ${REVIEWS}`, "pull_requests:read", (request) =>
    paged(request.url, visibleReviews(request), (review) => reviewJson(pullOf(request), review)),
  ),
  repositoryRoute(
    "pulls/get-review",
    `GET ${REVIEWS}/{review_id}`,
    "pull_requests:read",
    (request) => ok(reviewJson(pullOf(request), reviewOf(request))),
  ),
  repositoryRoute(
    "pulls/list-comments-for-review",
    `GET ${REVIEWS}/{review_id}/comments`,
    "pull_requests:read",
    (request) => {
      const review = reviewOf(request);
      const comments = pullOf(request).reviewComments.filter(
        (comment) => comment.review === review,
      );
      return paged(request.url, comments, legacyReviewCommentJson);
    },
  ),
  repositoryRoute(
    "pulls/delete-pending-review",
    `DELETE ${REVIEWS}/{review_id}`,
    "pull_requests:write",
    deletePendingReview,
  ),
];

function visibleReviews(request: RepositoryRequest): Review[] {
  return pullOf(request).reviews.filter((review) => isVisible(review, request.caller.account));
}

function reviewOf(request: RepositoryRequest): Review {
  return findById(visibleReviews(request), request.param("review_id"));
}

function unprocessable(reason: string): Refusal {
  return new Refusal(422, "Unprocessable Entity", [reason]);
}

async function createReview(request: RepositoryRequest): Promise<Reply> {
  const pull = pullOf(request);
  const user = request.caller.account;
  const {
    commit_id: commitId = pull.headSha,
    body,
    event,
    comments,
  } = parseBody(reviewSchema, request.body);

  if (pull.locked) throw unprocessable("Issue is locked");
  if (pull.reviews.some((review) => review.user === user && review.state === "PENDING")) {
    throw unprocessable("User can only have one pending review per pull request");
  }
  const needsBody = event === "COMMENT" || event === "REQUEST_CHANGES";
  const texts = [...(needsBody || body ? [body] : []), ...comments.map((comment) => comment.body)];
  const problem = texts.map(bodyProblem).find(Boolean);
  if (problem) throw unprocessable(problem);

  const threads = await anchorAll(pull, commitId, comments);
  const { review } = await addReview(
    pull,
    { user, commitId, body, state: event ? STATES[event] : "PENDING" },
    threads,
  );
  return ok(reviewJson(pull, review));
}

/** One comment that cannot be placed refuses them all, and the reply does not say which it was. */
async function anchorAll(
  pull: PullRequest,
  commitId: string,
  comments: z.infer<typeof commentSchema>[],
): Promise<CommentDraft[]> {
  const { git, site } = pull.repository;
  const { sha, commits, baseSha, mergeBase } = pull.comparison;
  if (commitId !== sha && !commits.includes(commitId)) {
    throw unprocessable("The commitOID is not part of the pull request");
  }
  const files = await git.diff((await git.mergeBase(baseSha, commitId)) ?? mergeBase, commitId);
  return comments.map((comment) => {
    const original = anchor(comment, commitId, files, site.limits);
    if (typeof original === "string") throw unprocessable(original);
    return { body: comment.body, original };
  });
}

function deletePendingReview(request: RepositoryRequest): Reply {
  const pull = pullOf(request);
  const review = reviewOf(request);
  if (review.state !== "PENDING") {
    throw unprocessable("Can not delete a non-pending pull request review");
  }
  pull.reviews.splice(pull.reviews.indexOf(review), 1);
  const kept = pull.reviewComments.filter((comment) => comment.review !== review);
  pull.reviewComments.splice(0, Infinity, ...kept);
  return ok(reviewJson(pull, review));
}
