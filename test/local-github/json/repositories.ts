import type { Repository } from "../model/repository.ts";
import type { Account } from "../model/site.ts";
import { accountJson, links, nodeId, timestamp } from "./accounts.ts";

const LINKS = `archive assignees blobs branches collaborators comments commits compare contents
  contributors deployments downloads events forks git_commits git_refs git_tags hooks issue_comment
  issue_events issues keys labels languages merges milestones notifications pulls releases
  stargazers statuses subscribers subscription tags teams trees`.split(/\s+/);

const COUNTS = `forks forks_count open_issues open_issues_count size stargazers_count watchers
  watchers_count network_count subscribers_count`.split(/\s+/);

const FEATURES = ["downloads", "issues", "projects", "wiki", "pages", "discussions"];

const UNMODELLED = {
  ...Object.fromEntries(COUNTS.map((name) => [name, 0])),
  ...Object.fromEntries(FEATURES.map((name) => [`has_${name}`, false])),
  description: null,
  homepage: null,
  mirror_url: null,
  license: null,
  topics: [],
  language: "C#",
  disabled: false,
};

export function apiUrl({ site, fullName }: Repository): string {
  return `${site.apiUrl}/repos/${fullName}`;
}

export function htmlUrl({ site, fullName }: Repository): string {
  return `${site.url}/${fullName}`;
}

export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

export function repositorySummaryJson(repository: Repository) {
  const { id, name, fullName } = repository;
  return { id, node_id: nodeId("R", id), name, full_name: fullName, private: repository.private };
}

/** The repository itself, or the fork of it that `owner` made. */
export function repositoryJson(repository: Repository, owner: Account = repository.owner) {
  const { site, name } = repository;
  const fork = owner !== repository.owner;
  const id = fork ? repository.id * 100_000 + owner.id : repository.id;
  const fullName = `${encodeURIComponent(owner.login)}/${name}`;
  const url = `${site.apiUrl}/repos/${fullName}`;
  const page = `${site.url}/${fullName}`;
  const createdAt = timestamp(repository.createdAt);
  return {
    ...UNMODELLED,
    ...links(url, LINKS),
    id,
    name,
    fork,
    url,
    node_id: nodeId("R", id),
    full_name: fullName,
    owner: accountJson(site, owner),
    private: repository.private,
    visibility: repository.private ? "private" : "public",
    archived: repository.archived,
    default_branch: repository.defaultBranch,
    html_url: page,
    svn_url: page,
    clone_url: `${page}.git`,
    git_url: `git://127.0.0.1/${fullName}.git`,
    ssh_url: `git@127.0.0.1:${fullName}.git`,
    created_at: createdAt,
    updated_at: createdAt,
    pushed_at: createdAt,
  };
}
