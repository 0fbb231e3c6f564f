import type { ChangedFile } from "../git/diff.ts";
import { pageOf } from "../http/paging.ts";
import { found, ok, Refusal, type Reply } from "../http/reply.ts";
import { repositoryRoute, type RepositoryRequest, type Route } from "../http/route.ts";
import { accountJson, nodeId } from "../json/accounts.ts";
import { changedFileJson, commitJson, commitsJson, gitCommitJson } from "../json/commits.ts";
import { apiUrl, encodePath, htmlUrl, repositoryJson } from "../json/repositories.ts";
import type { Repository, Role } from "../model/repository.ts";

const LISTED_FILES = 300;
const UNPAGED_COMMITS = 250;
const EMPTY_TREE = "4b825dc642cb6eb9a060e54bf8d69288fbee4904";
const LEGACY_ROLES: Partial<Record<Role, string>> = { maintain: "write", triage: "read" };

export const repositoryRoutes: Route[] = [
  repositoryRoute("repos/get", "GET", "metadata:read", ({ repository }) =>
    ok(repositoryJson(repository)),
  ),
  repositoryRoute(
    "repos/get-collaborator-permission-level",
    "GET /collaborators/{username}/permission",
    "metadata:read",
    ({ site, repository, param }) => {
      const role = repository.roleOf(param("username"));
      const user = { ...accountJson(site, site.account(param("username"))), role_name: role };
      return ok({ permission: LEGACY_ROLES[role] ?? role, role_name: role, user });
    },
  ),
  repositoryRoute(
    "repos/get-commit",
    "GET /commits/{ref}",
    "contents:read",
    async ({ repository, param }) => {
      const commit = await repository.findCommit(param("ref"));
      if (!commit) throw new Refusal(422, `No commit found for SHA: ${param("ref")}`);
      const files = await repository.git.diff(commit.parents[0] ?? EMPTY_TREE, commit.sha);
      return ok({
        ...commitJson(repository, commit),
        files: filesJson(repository, commit.sha, files),
      });
    },
  ),
  repositoryRoute(
    "git/get-commit",
    "GET /git/commits/{commit_sha}",
    "contents:read",
    async ({ repository, param }) =>
      ok(gitCommitJson(repository, found(await repository.git.readCommit(param("commit_sha"))))),
  ),
  repositoryRoute("git/get-ref", "GET /git/ref/{ref}", "contents:read", ({ repository, param }) => {
    const name = param("ref");
    const sha = found(/^(heads|pull)\//.test(name) ? repository.resolve(name) : undefined);
    const git = `${apiUrl(repository)}/git`;
    const object = { type: "commit", sha, url: `${git}/commits/${sha}` };
    return ok({
      ref: `refs/${name}`,
      node_id: nodeId("REF", name),
      url: `${git}/refs/${encodePath(name)}`,
      object,
    });
  }),
  repositoryRoute(
    "repos/compare-commits-with-basehead",
    "GET /compare/{basehead}",
    "contents:read",
    compare,
  ),
];

function filesJson(repository: Repository, sha: string, files: readonly ChangedFile[]) {
  return files.slice(0, LISTED_FILES).map((file) => changedFileJson(repository, sha, file));
}

async function compare({ repository, url, param }: RepositoryRequest): Promise<Reply> {
  const { git } = repository;
  const [baseName = "", headName = ""] = param("basehead").split("...");
  const base = found(await repository.findCommit(baseName));
  const head = found(await repository.findCommit(headName));
  const mergeBase = await git.mergeBase(base.sha, head.sha);
  if (!mergeBase) throw new Refusal(404, `No common ancestor between ${baseName} and ${headName}.`);
  const ahead = await git.commitsBetween(base.sha, head.sha);
  const behind = mergeBase === base.sha ? [] : await git.commitsBetween(head.sha, base.sha);

  const { items, headers } = url.search
    ? pageOf(url, ahead)
    : { items: ahead.slice(-UNPAGED_COMMITS), headers: {} };
  const firstPage = (url.searchParams.get("page") ?? "1") === "1";
  const range = `compare/${base.sha}...${head.sha}`;
  const page = `${htmlUrl(repository)}/${range}`;
  const body = {
    url: `${apiUrl(repository)}/${range}`,
    html_url: page,
    permalink_url: page,
    diff_url: `${page}.diff`,
    patch_url: `${page}.patch`,
    base_commit: commitJson(repository, base),
    merge_base_commit: commitJson(repository, found(await git.readCommit(mergeBase))),
    status: relation(ahead.length, behind.length),
    ahead_by: ahead.length,
    behind_by: behind.length,
    total_commits: ahead.length,
    commits: await commitsJson(repository, items),
    files: firstPage
      ? filesJson(repository, head.sha, await git.diff(mergeBase, head.sha))
      : undefined,
  };
  return { status: 200, headers, body };
}

function relation(ahead: number, behind: number): string {
  if (ahead > 0) return behind > 0 ? "diverged" : "ahead";
  return behind > 0 ? "behind" : "identical";
}
