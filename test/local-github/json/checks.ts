import type { Annotation, CheckRun } from "../model/check-run.ts";
import type { PullRequest } from "../model/pull-request.ts";
import type { Repository } from "../model/repository.ts";
import { appJson, nodeId, timestamp } from "./accounts.ts";
import { simpleCommitJson } from "./commits.ts";
import { pullUrls } from "./pulls.ts";
import { apiUrl, encodePath, htmlUrl } from "./repositories.ts";

/** GitHub ties a commit to no pull request that comes from a fork. */
export function pullsAt(repository: Repository, sha: string): PullRequest[] {
  return repository.pullRequests.filter(
    (pull) => pull.headSha === sha && pull.state === "open" && pull.fork === "none",
  );
}

function minimalPullJson(pull: PullRequest) {
  const { id, number, repository, comparison } = pull;
  const repo = { id: repository.id, name: repository.name, url: apiUrl(repository) };
  return {
    id,
    number,
    url: pullUrls(pull).api,
    head: { ref: pull.headBranch, sha: comparison.sha, repo },
    base: { ref: comparison.baseBranch, sha: comparison.baseSha, repo },
  };
}

export function checkRunJson(repository: Repository, run: CheckRun) {
  const { id, name, status, conclusion } = run;
  const url = `${apiUrl(repository)}/check-runs/${id}`;
  const app = appJson(repository.site);
  return {
    id,
    name,
    status,
    conclusion,
    url,
    app,
    node_id: nodeId("CR", id),
    head_sha: run.headSha,
    external_id: run.externalId,
    html_url: `${htmlUrl(repository)}/runs/${id}`,
    details_url: run.detailsUrl ?? app.external_url,
    started_at: timestamp(run.startedAt),
    completed_at: timestamp(run.completedAt),
    output: {
      ...run.output,
      annotations_count: run.annotations.length,
      annotations_url: `${url}/annotations`,
    },
    check_suite: { id: run.suiteId },
    pull_requests: pullsAt(repository, run.headSha).map(minimalPullJson),
  };
}

/** The suite of `run`, as Re-run leaves it. */
export async function checkSuiteJson(
  repository: Repository,
  { suiteId, headSha, startedAt }: CheckRun,
) {
  const url = `${apiUrl(repository)}/check-suites/${suiteId}`;
  const pulls = pullsAt(repository, headSha);
  return {
    id: suiteId,
    node_id: nodeId("CS", suiteId),
    url,
    check_runs_url: `${url}/check-runs`,
    status: "queued",
    conclusion: null,
    head_sha: headSha,
    head_branch: pulls[0]?.headBranch ?? null,
    head_commit: await simpleCommitJson(repository, headSha),
    before: null,
    after: null,
    pull_requests: pulls.map(minimalPullJson),
    app: appJson(repository.site),
    latest_check_runs_count: 1,
    created_at: timestamp(startedAt),
    updated_at: timestamp(new Date()),
  };
}

export function annotationJson(repository: Repository, run: CheckRun, annotation: Annotation) {
  return {
    start_column: null,
    end_column: null,
    title: null,
    raw_details: null,
    ...annotation,
    blob_href: `${htmlUrl(repository)}/blob/${run.headSha}/${encodePath(annotation.path)}`,
  };
}
