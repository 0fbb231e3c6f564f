import type { ChangedFile } from "../git/diff.ts";
import type { Commit } from "../git/git-store.ts";
import { shownPatch } from "../model/anchors.ts";
import type { Repository } from "../model/repository.ts";
import { nodeId } from "./accounts.ts";
import { apiUrl, encodePath, htmlUrl } from "./repositories.ts";

export function gitCommitJson(
  repository: Repository,
  { sha, tree, parents, message, committer }: Commit,
) {
  const pointer = (commit: string) => ({
    sha: commit,
    url: `${apiUrl(repository)}/git/commits/${commit}`,
    html_url: `${htmlUrl(repository)}/commit/${commit}`,
  });
  return {
    ...pointer(sha),
    node_id: nodeId("C", sha),
    message,
    author: committer,
    committer,
    tree: { sha: tree, url: `${apiUrl(repository)}/git/trees/${tree}` },
    parents: parents.map(pointer),
    verification: {
      verified: false,
      reason: "unsigned",
      signature: null,
      payload: null,
      verified_at: null,
    },
  };
}

export function commitJson(repository: Repository, commit: Commit) {
  const { sha, node_id, html_url, parents, ...details } = gitCommitJson(repository, commit);
  const url = `${apiUrl(repository)}/commits/${sha}`;
  return {
    sha,
    node_id,
    url,
    html_url,
    parents,
    comments_url: `${url}/comments`,
    commit: { ...details, comment_count: 0 },
    author: null,
    committer: null,
  };
}

export async function commitsJson(repository: Repository, shas: readonly string[]) {
  const commits = await Promise.all(shas.map((sha) => repository.git.readCommit(sha)));
  return commits.flatMap((commit) => (commit ? [commitJson(repository, commit)] : []));
}

export async function simpleCommitJson(repository: Repository, sha: string) {
  const commit = await repository.git.readCommit(sha);
  if (!commit) throw new Error(`No commit ${sha}`);
  const { date, ...person } = commit.committer;
  return {
    id: sha,
    tree_id: commit.tree,
    message: commit.message,
    timestamp: date,
    author: person,
    committer: person,
  };
}

export function changedFileJson(repository: Repository, headSha: string, file: ChangedFile) {
  const path = encodePath(file.path);
  const patch = shownPatch(file, repository.site.limits);
  // Where GitHub shows no diff it counts no lines either.
  const { additions, deletions } = patch === undefined ? { additions: 0, deletions: 0 } : file;
  return {
    sha: file.sha,
    filename: file.path,
    previous_filename: file.status === "renamed" ? file.previousPath : undefined,
    status: file.status,
    additions,
    deletions,
    changes: additions + deletions,
    patch,
    blob_url: `${htmlUrl(repository)}/blob/${headSha}/${path}`,
    raw_url: `${htmlUrl(repository)}/raw/${headSha}/${path}`,
    contents_url: `${apiUrl(repository)}/contents/${path}?ref=${headSha}`,
  };
}
