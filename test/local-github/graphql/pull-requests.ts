import { isAllowed, type TokenCaller } from "../http/credentials.ts";
import { nodeId, timestamp } from "../json/accounts.ts";
import { pullUrls } from "../json/pulls.ts";
import type { Comment, Review, ReviewComment } from "../model/comments.ts";
import type { PullRequest } from "../model/pull-request.ts";
import { isVisible } from "../model/reviewing.ts";
import type { Account } from "../model/site.ts";
import { connection } from "./connection.ts";
import { objectNode } from "./git-objects.ts";

/** Bots have no `[bot]` here, unlike in REST. */
export function actorNode({ id, login, type }: Account) {
  return {
    __typename: type,
    id: nodeId("U", id),
    databaseId: id,
    login: login.replace(/\[bot\]$/, ""),
  };
}

export function threadId(first: ReviewComment): string {
  return nodeId("PRRT", first.id);
}

/** The first comment of each thread. */
export function threadsOf(pull: PullRequest, viewer: TokenCaller): ReviewComment[] {
  return pull.reviewComments.filter(
    ({ inReplyTo, review }) => !inReplyTo && isVisible(review, viewer.account),
  );
}

export function pullRequestNode(pull: PullRequest, viewer: TokenCaller) {
  const { number, title, locked, comparison } = pull;
  return {
    __typename: "PullRequest",
    id: nodeId("PR", pull.id),
    number,
    title,
    locked,
    url: pullUrls(pull).html,
    state: pull.state.toUpperCase(),
    closed: pull.state === "closed",
    merged: false,
    isDraft: pull.draft,
    isCrossRepository: pull.fork !== "none",
    author: actorNode(pull.author),
    headRefName: pull.headBranch,
    headRefOid: comparison.sha,
    baseRefName: comparison.baseBranch,
    baseRefOid: comparison.baseSha,
    changedFiles: comparison.files.length,
    comments: connection(
      () => pull.comments,
      (comment) => issueCommentNode(comment, viewer),
    ),
    reviews: connection(
      () => pull.reviews.filter((review) => isVisible(review, viewer.account)),
      (review) => reviewNode(pull, review, viewer),
    ),
    reviewThreads: connection(
      () => threadsOf(pull, viewer),
      (first) => threadNode(first, viewer),
    ),
  };
}

export function threadNode(first: ReviewComment, viewer: TokenCaller) {
  const { pull, resolved, resolvedBy, original } = first;
  const mayResolve = isAllowed(viewer, pull.repository, "contents:write");
  return {
    ...placeFields(first),
    __typename: "PullRequestReviewThread",
    id: threadId(first),
    diffSide: original.side,
    isOutdated: first.line === null,
    isResolved: resolved,
    isCollapsed: resolved,
    // The schema makes this a `User`, so a bot that resolves keeps its suffix.
    resolvedBy: resolvedBy
      ? { ...actorNode(resolvedBy), __typename: "User", login: resolvedBy.login }
      : null,
    viewerCanResolve: mayResolve && !resolved,
    viewerCanUnresolve: mayResolve && resolved,
    comments: connection(
      () => pull.reviewComments.filter((comment) => (comment.inReplyTo ?? comment) === first),
      (comment) => reviewCommentNode(comment, viewer),
    ),
  };
}

function placeFields({ path, line, startLine, original }: ReviewComment) {
  return {
    path,
    line,
    startLine,
    originalLine: original.line,
    originalStartLine: original.startLine,
    subjectType: "LINE",
  };
}

function writingFields(
  prefix: string,
  { id, body, user, createdAt }: Comment | Review,
  viewer: TokenCaller,
) {
  return {
    id: nodeId(prefix, id),
    databaseId: id,
    fullDatabaseId: String(id),
    body,
    author: actorNode(user),
    viewerDidAuthor: user === viewer.account,
    createdAt: timestamp(createdAt),
    isMinimized: false,
  };
}

function issueCommentNode(comment: Comment, viewer: TokenCaller) {
  return {
    ...writingFields("IC", comment, viewer),
    __typename: "IssueComment",
    updatedAt: timestamp(comment.updatedAt),
  };
}

function reviewCommentNode(comment: ReviewComment, viewer: TokenCaller): object {
  const { id, pull, review, original, inReplyTo } = comment;
  return {
    ...writingFields("PRRC", comment, viewer),
    ...placeFields(comment),
    __typename: "PullRequestReviewComment",
    url: `${pullUrls(pull).html}#discussion_r${id}`,
    state: review.state === "PENDING" ? "PENDING" : "SUBMITTED",
    outdated: comment.line === null,
    diffHunk: original.diffHunk,
    updatedAt: timestamp(comment.updatedAt),
    commit: () => objectNode(pull.repository, comment.commitId),
    originalCommit: () => objectNode(pull.repository, original.commitId),
    replyTo: () => (inReplyTo ? reviewCommentNode(inReplyTo, viewer) : null),
    pullRequestReview: () => reviewNode(pull, review, viewer),
  };
}

function reviewNode(pull: PullRequest, review: Review, viewer: TokenCaller) {
  return {
    ...writingFields("PRR", review, viewer),
    __typename: "PullRequestReview",
    state: review.state,
    submittedAt: review.state === "PENDING" ? null : timestamp(review.createdAt),
    commit: () => objectNode(pull.repository, review.commitId),
    comments: connection(
      () => pull.reviewComments.filter((comment) => comment.review === review),
      (comment) => reviewCommentNode(comment, viewer),
    ),
  };
}
