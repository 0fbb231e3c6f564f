import { REACTIONS, type Reaction } from "../model/comments.ts";
import type { PullRequest } from "../model/pull-request.ts";
import type { Repository } from "../model/repository.ts";
import type { Account } from "../model/site.ts";
import { accountJson, links, nodeId, timestamp } from "./accounts.ts";
import { apiUrl, htmlUrl, repositoryJson } from "./repositories.ts";

export function pullUrls({ repository, number }: PullRequest) {
  return {
    api: `${apiUrl(repository)}/pulls/${number}`,
    issue: `${apiUrl(repository)}/issues/${number}`,
    html: `${htmlUrl(repository)}/pull/${number}`,
  };
}

/** The author and time of anything that a person wrote. */
export function authorshipJson(
  repository: Repository,
  item: { user: Account; createdAt: Date; updatedAt: Date },
) {
  return {
    user: accountJson(repository.site, item.user),
    // No access check: GitHub shows an organization's private members like this too.
    author_association: "NONE",
    created_at: timestamp(item.createdAt),
    updated_at: timestamp(item.updatedAt),
  };
}

export function reactionCountsJson(subjectUrl: string, reactions: readonly Reaction[]) {
  const counts = REACTIONS.map(
    (name) => [name, reactions.filter(({ content }) => content === name).length] as const,
  );
  return {
    url: `${subjectUrl}/reactions`,
    total_count: reactions.length,
    ...Object.fromEntries(counts),
  };
}

function sharedWithIssue(pull: PullRequest) {
  const { number, title, state, locked, draft, author, createdAt, updatedAt } = pull;
  return {
    ...authorshipJson(pull.repository, { user: author, createdAt, updatedAt }),
    id: pull.id,
    node_id: nodeId("PR", pull.id),
    number,
    title,
    state,
    locked,
    draft,
    html_url: pullUrls(pull).html,
    closed_at: timestamp(pull.closedAt),
    comments: pull.comments.length,
    body: null,
    active_lock_reason: null,
    milestone: null,
    assignee: null,
    assignees: [],
    labels: [],
  };
}

function branchJson(repository: Repository, owner: Account, ref: string, sha: string) {
  const repo = repositoryJson(repository, owner);
  return { label: `${owner.login}:${ref}`, ref, sha, repo, user: repo.owner };
}

export function pullJson(pull: PullRequest) {
  const { repository, fork } = pull;
  const { sha, baseBranch, baseSha, files, commits } = pull.comparison;
  const { api, issue, html } = pullUrls(pull);
  const head = branchJson(
    repository,
    fork === "none" ? repository.owner : pull.author,
    pull.headBranch,
    sha,
  );
  const related = {
    issue,
    comments: `${issue}/comments`,
    commits: `${api}/commits`,
    review_comments: `${api}/comments`,
    review_comment: `${apiUrl(repository)}/pulls/comments{/number}`,
    statuses: `${apiUrl(repository)}/statuses/${sha}`,
  };
  return {
    ...sharedWithIssue(pull),
    ...Object.fromEntries(Object.entries(related).map(([name, url]) => [`${name}_url`, url])),
    _links: Object.fromEntries(
      Object.entries({ ...related, html, self: api }).map(([name, href]) => [name, { href }]),
    ),
    url: api,
    diff_url: `${html}.diff`,
    patch_url: `${html}.patch`,
    head: fork === "deleted" ? { ...head, repo: null } : head,
    base: branchJson(repository, repository.owner, baseBranch, baseSha),
    commits: commits.length,
    changed_files: files.length,
    additions: files.reduce((sum, file) => sum + file.additions, 0),
    deletions: files.reduce((sum, file) => sum + file.deletions, 0),
    review_comments: pull.reviewComments.length,
    requested_reviewers: [],
    requested_teams: [],
    maintainer_can_modify: false,
    auto_merge: null,
    mergeable: null,
    mergeable_state: "unknown",
    merged: false,
    merged_at: null,
    merged_by: null,
    merge_commit_sha: null,
  };
}

/** A pull request as `issue_comment` shows it: with links, and no commit. */
export function issueJson(pull: PullRequest) {
  const { api, issue, html } = pullUrls(pull);
  return {
    ...sharedWithIssue(pull),
    ...links(issue, ["labels", "comments", "events"]),
    url: issue,
    reactions: reactionCountsJson(issue, []),
    repository_url: apiUrl(pull.repository),
    pull_request: {
      url: api,
      html_url: html,
      diff_url: `${html}.diff`,
      patch_url: `${html}.patch`,
      merged_at: null,
    },
  };
}
