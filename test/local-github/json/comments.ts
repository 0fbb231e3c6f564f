import type { Comment, Reaction, Review, ReviewComment } from "../model/comments.ts";
import type { PullRequest } from "../model/pull-request.ts";
import type { Site } from "../model/site.ts";
import { accountJson, appJson, nodeId, timestamp } from "./accounts.ts";
import { authorshipJson, pullUrls, reactionCountsJson } from "./pulls.ts";
import { apiUrl } from "./repositories.ts";

function sharedJson(comment: Comment, url: string) {
  const { id, body, reactions, pull } = comment;
  return {
    ...authorshipJson(pull.repository, comment),
    id,
    url,
    body,
    reactions: reactionCountsJson(url, reactions),
  };
}

export function commentJson(comment: Comment) {
  const { id, pull } = comment;
  const { site } = pull.repository;
  const { issue, html } = pullUrls(pull);
  return {
    ...sharedJson(comment, `${apiUrl(pull.repository)}/issues/comments/${id}`),
    node_id: nodeId("IC", id),
    html_url: `${html}#issuecomment-${id}`,
    issue_url: issue,
    performed_via_github_app: comment.user.login === site.app.botLogin ? appJson(site) : null,
  };
}

/** As one review's listing shows a comment: without the line fields. */
export function legacyReviewCommentJson(comment: ReviewComment) {
  const { id, pull, original } = comment;
  const { api, html } = pullUrls(pull);
  const url = `${apiUrl(pull.repository)}/pulls/comments/${id}`;
  const page = `${html}#discussion_r${id}`;
  return {
    ...sharedJson(comment, url),
    node_id: nodeId("PRRC", id),
    pull_request_review_id: comment.review.id,
    in_reply_to_id: comment.inReplyTo?.id,
    path: comment.path,
    diff_hunk: original.diffHunk,
    commit_id: comment.commitId,
    original_commit_id: original.commitId,
    // It stays set on an outdated comment, so it cannot tell that it is outdated.
    position: original.position,
    original_position: original.position,
    html_url: page,
    pull_request_url: api,
    _links: { self: { href: url }, html: { href: page }, pull_request: { href: api } },
  };
}

export function reviewCommentJson(comment: ReviewComment) {
  const { original } = comment;
  return {
    ...legacyReviewCommentJson(comment),
    subject_type: "line",
    side: original.side,
    line: comment.line,
    original_line: original.line,
    start_side: original.startLine === null ? null : original.side,
    start_line: comment.startLine,
    original_start_line: original.startLine,
  };
}

export function reviewJson(pull: PullRequest, review: Review) {
  const { id, body, state } = review;
  const { api, html } = pullUrls(pull);
  const page = `${html}#pullrequestreview-${id}`;
  return {
    id,
    body,
    state,
    node_id: nodeId("PRR", id),
    user: accountJson(pull.repository.site, review.user),
    author_association: "NONE",
    commit_id: review.commitId,
    submitted_at: state === "PENDING" ? undefined : timestamp(review.createdAt),
    html_url: page,
    pull_request_url: api,
    _links: { html: { href: page }, pull_request: { href: api } },
  };
}

export function reactionJson(site: Site, { id, content, user, createdAt }: Reaction) {
  return {
    id,
    content,
    node_id: nodeId("REA", id),
    user: accountJson(site, user),
    created_at: timestamp(createdAt),
  };
}
