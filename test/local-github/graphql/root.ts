import { canSee, requirePermission, type TokenCaller } from "../http/credentials.ts";
import { nodeId } from "../json/accounts.ts";
import { setResolved, type ReviewComment } from "../model/comments.ts";
import type { Repository } from "../model/repository.ts";
import type { Site } from "../model/site.ts";
import { objectNode } from "./git-objects.ts";
import { actorNode, pullRequestNode, threadId, threadNode, threadsOf } from "./pull-requests.ts";
import { QueryError } from "./query-error.ts";

interface ThreadMutation {
  readonly input: { readonly threadId: string; readonly clientMutationId?: string };
}

/** The fields of both `Query` and `Mutation`. */
export function rootNode(site: Site, viewer: TokenCaller) {
  const mutateThread =
    (resolved: boolean) =>
    ({ input }: ThreadMutation) => {
      const first = findThread(site, viewer, input.threadId);
      requirePermission(viewer, first.pull.repository, "contents:write");
      setResolved(first, resolved ? viewer.account : undefined);
      return {
        thread: threadNode(first, viewer),
        clientMutationId: input.clientMutationId ?? null,
      };
    };
  return {
    // The schema makes this a `User`, so a bot keeps its suffix.
    viewer: { ...actorNode(viewer.account), login: viewer.account.login },
    repository: ({ owner, name }: { owner: string; name: string }) => {
      const repository = site.findRepository(owner, name);
      if (repository && canSee(viewer, repository)) return repositoryNode(repository, viewer);
      throw new QueryError(
        "NOT_FOUND",
        `Could not resolve to a Repository with the name '${owner}/${name}'.`,
      );
    },
    node: ({ id }: { id: string }) => threadNode(findThread(site, viewer, id), viewer),
    resolveReviewThread: mutateThread(true),
    unresolveReviewThread: mutateThread(false),
  };
}

function findThread(site: Site, viewer: TokenCaller, id: string): ReviewComment {
  const first = site.repositories
    .filter((repository) => canSee(viewer, repository))
    .flatMap((repository) => repository.pullRequests)
    .flatMap((pull) => threadsOf(pull, viewer))
    .find((candidate) => threadId(candidate) === id);
  if (!first) {
    throw new QueryError("NOT_FOUND", `Could not resolve to a node with the global id of '${id}'`);
  }
  return first;
}

function repositoryNode(repository: Repository, viewer: TokenCaller) {
  const read = (expression: string) => {
    requirePermission(viewer, repository, "contents:read");
    return objectNode(repository, expression);
  };
  const branchNode = (name: string) =>
    repository.branches.has(name)
      ? { name, prefix: "refs/heads/", target: () => read(name) }
      : null;
  return {
    id: nodeId("R", repository.id),
    databaseId: repository.id,
    name: repository.name,
    nameWithOwner: repository.fullName,
    owner: actorNode(repository.owner),
    isArchived: repository.archived,
    isPrivate: repository.private,
    isEmpty: repository.branches.size === 0,
    defaultBranchRef: () => branchNode(repository.defaultBranch),
    ref: ({ qualifiedName }: { qualifiedName: string }) =>
      branchNode(qualifiedName.replace(/^refs\/heads\//, "")),
    object: ({ oid, expression }: { oid?: string; expression?: string }) => {
      if (oid && !/^[0-9a-f]{40}$/.test(oid)) throw new Error(`"${oid}" is not a GitObjectID`);
      return read(oid ?? expression ?? "");
    },
    pullRequest: ({ number }: { number: number }) => {
      requirePermission(viewer, repository, "pull_requests:read");
      const pull = repository.pullRequests[number - 1];
      if (!pull) {
        throw new QueryError(
          "NOT_FOUND",
          `Could not resolve to a PullRequest with the number of ${number}.`,
        );
      }
      return pullRequestNode(pull, viewer);
    },
  };
}
