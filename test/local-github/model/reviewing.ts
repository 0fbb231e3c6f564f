import { follow } from "./anchors.ts";
import { newComment, type Anchor, type Review, type ReviewComment } from "./comments.ts";
import type { PullRequest } from "./pull-request.ts";
import type { Account } from "./site.ts";

type ReviewDraft = Omit<Review, "id" | "createdAt">;

export interface CommentDraft {
  readonly body: string;
  readonly original: Anchor;
}

/** Adds a review and its threads in one step. Threads on an older commit follow the head at once. */
export async function addReview(
  pull: PullRequest,
  draft: ReviewDraft,
  threads: readonly CommentDraft[],
) {
  const places = await Promise.all(
    threads.map(({ original }) => follow({ pull, original }, pull.comparison)),
  );
  const review = newReview(pull, draft);
  const comments = threads.map(({ body, original }, index): ReviewComment => ({
    ...newComment(pull, review.user, body),
    review,
    original,
    inReplyTo: undefined,
    path: original.path,
    commitId: original.commitId,
    line: original.line,
    startLine: original.startLine,
    resolved: false,
    resolvedBy: undefined,
    ...places[index],
  }));
  pull.reviewComments.push(...comments);
  return { review, comments };
}

/** GitHub wraps every reply in a review of its own, with no body. */
export function addReply(to: ReviewComment, user: Account, body: string): ReviewComment {
  const first = to.inReplyTo ?? to;
  const { pull } = first;
  const review = newReview(pull, { user, commitId: pull.headSha, state: "COMMENTED", body: "" });
  const reply = {
    ...first,
    ...newComment(pull, user, body),
    review,
    inReplyTo: first,
    resolved: false,
    resolvedBy: undefined,
  };
  pull.reviewComments.push(reply);
  return reply;
}

/** A pending review is its author's secret. */
export function isVisible(review: Review, viewer: Account): boolean {
  return review.state !== "PENDING" || review.user === viewer;
}

function newReview(pull: PullRequest, draft: ReviewDraft): Review {
  const review = { ...draft, id: pull.repository.site.nextId(), createdAt: new Date() };
  pull.reviews.push(review);
  return review;
}
