import { paged, pageOf } from "../http/paging.ts";
import { found, ok } from "../http/reply.ts";
import { repositoryRoute, type RepositoryRequest, type Route } from "../http/route.ts";
import { pullsAt } from "../json/checks.ts";
import { changedFileJson, commitsJson } from "../json/commits.ts";
import { pullJson } from "../json/pulls.ts";
import type { PullRequest } from "../model/pull-request.ts";

const LISTED_COMMITS = 250;

export function pullOf({ repository, param }: RepositoryRequest): PullRequest {
  return found(repository.pullRequests[Number(param("pull_number") || param("issue_number")) - 1]);
}

export const pullRoutes: Route[] = [
  repositoryRoute("pulls/list", "GET /pulls", "pull_requests:read", ({ repository, url }) => {
    const { state = "open", base, head, direction } = Object.fromEntries(url.searchParams);
    const pulls = repository.pullRequests
      .filter((pull) => state === "all" || pull.state === state)
      .filter((pull) => !base || pull.comparison.baseBranch === base)
      .filter((pull) => !head || pullJson(pull).head.label === head);
    return paged(url, direction === "asc" ? pulls : pulls.reverse(), pullJson);
  }),
  repositoryRoute("pulls/get", "GET /pulls/{pull_number}", "pull_requests:read", (request) =>
    ok(pullJson(pullOf(request))),
  ),
  repositoryRoute(
    "pulls/list-files",
    "GET /pulls/{pull_number}/files",
    "pull_requests:read",
    (request) => {
      const { site, repository, url } = request;
      const { sha, files } = pullOf(request).comparison;
      return paged(url, files.slice(0, site.limits.listedFiles), (file) =>
        changedFileJson(repository, sha, file),
      );
    },
  ),
  repositoryRoute(
    "pulls/list-commits",
    "GET /pulls/{pull_number}/commits",
    "pull_requests:read",
    async (request) => {
      const { items, headers } = pageOf(
        request.url,
        pullOf(request).comparison.commits.slice(0, LISTED_COMMITS),
      );
      return { status: 200, headers, body: await commitsJson(request.repository, items) };
    },
  ),
  repositoryRoute(
    "repos/list-pull-requests-associated-with-commit",
    "GET /commits/{commit_sha}/pulls",
    "pull_requests:read",
    ({ repository, url, param }) => paged(url, pullsAt(repository, param("commit_sha")), pullJson),
  ),
];
