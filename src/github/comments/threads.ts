import { isRefusal } from "../failures.ts";
import type { RepositoryApi } from "../repository-api.ts";

export interface Thread {
  readonly id: string;
  readonly isResolved: boolean;
  readonly resolvedBy?: { readonly login: string } | null;
  /** The first comment only. */
  readonly comments: {
    readonly nodes: readonly ({ readonly id?: string; readonly databaseId?: number } | null)[];
  };
}

interface ThreadsReply {
  readonly repository: {
    readonly pullRequest: {
      readonly reviewThreads: {
        readonly nodes: readonly (Thread | null)[];
        readonly pageInfo?: { readonly hasNextPage: boolean; readonly endCursor: string };
      };
    };
  };
}

const THREADS = `query ($owner: String!, $repo: String!, $number: Int!, $cursor: String) {
  repository(owner: $owner, name: $repo) {
    pullRequest(number: $number) {
      reviewThreads(first: 100, after: $cursor) {
        nodes { id isResolved resolvedBy { login } comments(first: 1) { nodes { id databaseId } } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
}`;

/** Only GraphQL tells whether a thread is resolved. Where it is refused, none is taken to be. */
export async function readThreads(api: RepositoryApi, number: number): Promise<Thread[]> {
  const threads: Thread[] = [];
  let cursor: string | null = null;
  try {
    do {
      const variables = { ...api.name, number, cursor };
      const reply: ThreadsReply = await api.octokit.graphql(THREADS, variables);
      const { nodes, pageInfo } = reply.repository.pullRequest.reviewThreads;
      threads.push(...nodes.filter((thread) => thread !== null));
      cursor = pageInfo?.hasNextPage ? pageInfo.endCursor : null;
    } while (cursor !== null);
  } catch (error) {
    if (!isRefusal(error)) throw error;
  }
  return threads;
}

/** Needs Contents: write. */
export async function setResolved(api: RepositoryApi, thread: Thread, isResolved: boolean) {
  const mutation = isResolved ? "resolveReviewThread" : "unresolveReviewThread";
  await api.octokit.graphql(
    `mutation ($threadId: ID!) { ${mutation}(input: { threadId: $threadId }) { thread { id } } }`,
    { threadId: thread.id },
  );
}
