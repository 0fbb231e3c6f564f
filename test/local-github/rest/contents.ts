import { createHmac } from "node:crypto";
import { posix } from "node:path";
import { SYMLINK_MODE, type TreeEntry } from "../git/git-store.ts";
import { found, ok, redirect, Refusal, type Reply } from "../http/reply.ts";
import {
  repositoryRoute,
  siteRoute,
  type ApiRequest,
  type RepositoryRequest,
  type Route,
} from "../http/route.ts";
import { nodeId } from "../json/accounts.ts";
import { apiUrl, encodePath, htmlUrl } from "../json/repositories.ts";
import type { Repository } from "../model/repository.ts";

const INLINE_BYTES = 1024 * 1024;
const DIRECTORY_ENTRIES = 1000;

export const contentRoutes: Route[] = [
  repositoryRoute("repos/get-content", "GET /contents/{path}", "contents:read", getContent),
  repositoryRoute("git/get-blob", "GET /git/blobs/{file_sha}", "contents:read", getBlob),
  repositoryRoute("git/get-tree", "GET /git/trees/{tree_sha}", "contents:read", getTree),
  repositoryRoute(
    "repos/download-tarball-archive",
    "GET /tarball/{ref}",
    "contents:read",
    async ({ site, repository, param }) => {
      const { sha } = found(await repository.findCommit(param("ref") || "HEAD"));
      return redirect(
        `${site.url}/_codeload/${repository.fullName}/legacy.tar.gz/${sha}?token=${downloadToken(repository, sha)}`,
      );
    },
  ),
  siteRoute("codeload", "GET /_codeload/{owner}/{repo}/legacy.tar.gz/{sha}", download),
];

async function getContent(request: RepositoryRequest): Promise<Reply> {
  const { repository, url, param } = request;
  const ref = url.searchParams.get("ref") ?? repository.defaultBranch;
  const commit = await repository.findCommit(ref);
  if (!commit) throw new Refusal(404, `No commit found for the ref ${ref}`);
  const path = param("path").replace(/\/$/, "");
  const root = { path, mode: "040000", type: "tree", sha: commit.tree, size: undefined };
  const entry = path ? found(await repository.git.findEntry(commit.sha, path)) : root;

  if (entry.type === "tree") {
    const children = (await repository.git.listTree(entry.sha)).slice(0, DIRECTORY_ENTRIES);
    return ok(
      children.map((child) =>
        entryJson(repository, commit.sha, { ...child, path: posix.join(path, child.path) }),
      ),
    );
  }
  const json = entryJson(repository, commit.sha, entry);
  if (entry.type === "commit") {
    return ok({ ...json, type: "submodule", submodule_git_url: `${htmlUrl(repository)}.git` });
  }
  if (entry.mode !== SYMLINK_MODE) return fileReply(request, commit.sha, entry);

  // A link to a file of the repository is followed without a word.
  const target = found(await repository.git.read(entry.sha)).content.toString();
  const linked = await repository.git.findEntry(
    commit.sha,
    posix.join(posix.dirname(path), target),
  );
  return linked?.mode.startsWith("100")
    ? fileReply(request, commit.sha, linked)
    : ok({ ...json, target });
}

async function fileReply(
  { repository, accept }: RepositoryRequest,
  commit: string,
  entry: TreeEntry,
): Promise<Reply> {
  const { content } = found(await repository.git.read(entry.sha));
  if (wantsRaw(accept)) return raw(content);
  const inline =
    content.length > INLINE_BYTES ? { encoding: "none", content: "" } : base64(content);
  return ok({ ...entryJson(repository, commit, entry), ...inline });
}

function entryJson(
  repository: Repository,
  commit: string,
  { path, mode, type, sha, size = 0 }: TreeEntry,
) {
  const self = `${apiUrl(repository)}/contents/${encodePath(path)}?ref=${commit}`;
  const html = `${htmlUrl(repository)}/${type}/${commit}/${encodePath(path)}`;
  const git = objectUrl(repository, type, sha);
  // A listing calls a submodule a file.
  const leaf = mode === SYMLINK_MODE ? "symlink" : "file";
  return {
    type: type === "tree" ? "dir" : leaf,
    name: posix.basename(path),
    path,
    sha,
    size,
    url: self,
    git_url: git,
    html_url: html,
    download_url: null,
    _links: { self, git, html },
  };
}

async function getBlob({ repository, accept, param }: RepositoryRequest): Promise<Reply> {
  const sha = param("file_sha");
  if (!/^[0-9a-f]{40}$/.test(sha)) {
    throw new Refusal(
      422,
      "The sha parameter must be exactly 40 characters and contain only [0-9a-f].",
    );
  }
  const object = await repository.git.read(sha);
  const { content } = found(object?.type === "blob" ? object : undefined);
  if (wantsRaw(accept)) return raw(content);
  return ok({
    sha,
    node_id: nodeId("B", sha),
    url: objectUrl(repository, "blob", sha),
    size: content.length,
    ...base64(content),
  });
}

async function getTree({ site, repository, url, param }: RepositoryRequest): Promise<Reply> {
  const [ref = "", path = ""] = param("tree_sha").split(/:(.*)/s);
  const object = await repository.git.read(`${found(repository.resolve(ref))}:${path}`);
  const { sha } = found(object?.type === "tree" ? object : undefined);
  // Any value switches it on, even `false`.
  const recursive = url.searchParams.has("recursive");
  const entries = await repository.git.listTree(sha, { recursive });
  const shown = recursive ? entries.slice(0, site.limits.treeEntries) : entries;
  return ok({
    sha,
    url: objectUrl(repository, "tree", sha),
    truncated: shown.length < entries.length,
    tree: shown.map((entry) =>
      entry.type === "commit"
        ? entry
        : { ...entry, url: objectUrl(repository, entry.type, entry.sha) },
    ),
  });
}

function downloadToken({ site, fullName }: Repository, sha: string): string {
  return createHmac("sha256", site.app.keys.privateKey).update(`${fullName} ${sha}`).digest("hex");
}

async function download({ site, url, param }: ApiRequest): Promise<Reply> {
  const repository = found(site.findRepository(param("owner"), param("repo")));
  const sha = param("sha");
  if (url.searchParams.get("token") !== downloadToken(repository, sha)) {
    throw new Refusal(404, "Not Found");
  }
  const body = await repository.git.tarball(
    sha,
    `${repository.owner.login}-${repository.name}-${sha.slice(0, 7)}`,
  );
  return { status: 200, headers: { "content-type": "application/x-gzip" }, body };
}

function objectUrl(repository: Repository, type: string, sha: string): string {
  return `${apiUrl(repository)}/git/${type}s/${sha}`;
}

function wantsRaw(accept: string): boolean {
  return /application\/vnd\.github(\.v3)?\.raw/.test(accept);
}

function raw(body: Buffer): Reply {
  return {
    status: 200,
    headers: { "content-type": "application/vnd.github.raw; charset=utf-8" },
    body,
  };
}

function base64(content: Buffer) {
  return { encoding: "base64", content: content.toString("base64").replace(/.{1,60}/g, "$&\n") };
}
