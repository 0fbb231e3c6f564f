import type { RepositoryApi } from "../repository-api.ts";

export interface PullRequest {
  readonly number: number;
  readonly isOpen: boolean;
  readonly isDraft: boolean;
  readonly author: string | undefined;
  readonly headSha: string;
  readonly baseBranch: string;
  /** Not the merge base, and it can lag behind the branch. */
  readonly baseSha: string;
  readonly changedFileCount: number | undefined;
  /** The base repository's page, which also shows the commits of a fork's pull request. */
  readonly repositoryUrl: string | undefined;
}

export async function readPullRequest(api: RepositoryApi, number: number): Promise<PullRequest> {
  const { data } = await api.octokit.request("GET /repos/{owner}/{repo}/pulls/{pull_number}", {
    ...api.name,
    pull_number: number,
  });
  return {
    number,
    isOpen: data.state !== "closed",
    isDraft: data.draft ?? false,
    author: data.user?.login,
    headSha: data.head.sha,
    baseBranch: data.base.ref,
    baseSha: data.base.sha,
    changedFileCount: data.changed_files,
    repositoryUrl: data.base.repo?.html_url,
  };
}

/** Whether a review of the pull request as it was read would no longer be true of it. */
export async function hasMoved(api: RepositoryApi, before: PullRequest): Promise<boolean> {
  const now = await readPullRequest(api, before.number);
  return (
    now.isOpen !== before.isOpen ||
    now.isDraft !== before.isDraft ||
    now.headSha !== before.headSha ||
    now.baseBranch !== before.baseBranch ||
    now.baseSha !== before.baseSha
  );
}
