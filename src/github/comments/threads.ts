import { classifyFailure, isRefusal } from "../failures.ts";
import type { RepositoryApi } from "../repository-api.ts";

export interface Thread {
  readonly id: string;
  readonly isResolved: boolean;
  readonly resolvedBy?: { readonly login: string } | null;
  /** The first comment only. */
  readonly comments?: {
    readonly nodes?: readonly ({ readonly id?: string; readonly databaseId?: number } | null)[];
  };
}

interface ThreadsPage {
  readonly nodes?: readonly (Thread | null)[] | null;
  readonly pageInfo?: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

type ThreadsReply = {
  readonly repository?: {
    readonly pullRequest?: { readonly reviewThreads?: ThreadsPage | null } | null;
  } | null;
} | null;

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

/** An outage of GraphQL alone holds up this many tries of a review, and no more. */
const PATIENT_TRIES = 3;

/** Only GraphQL tells whether a thread is resolved. Where it will not, no thread is given. */
export async function readThreads(
  api: RepositoryApi,
  number: number,
  attempt: number,
): Promise<Thread[]> {
  try {
    return await readEveryPage(api, number);
  } catch (error) {
    if (attempt > PATIENT_TRIES && classifyFailure(error).kind === "retry") return [];
    throw error;
  }
}

async function readEveryPage(api: RepositoryApi, number: number): Promise<Thread[]> {
  const threads: Thread[] = [];
  let cursor: string | null = null;
  do {
    const page: ThreadsPage = await readPage(api, number, cursor);
    threads.push(...(page.nodes ?? []).filter((thread) => thread !== null));
    cursor = page.pageInfo?.hasNextPage ? page.pageInfo.endCursor : null;
  } while (cursor);
  return threads;
}

async function readPage(api: RepositoryApi, number: number, cursor: string | null) {
  const reply = await api.octokit
    .graphql<ThreadsReply>(THREADS, { ...api.name, number, cursor })
    .catch((error: { readonly data?: ThreadsReply }) => {
      if (!isRefusal(error)) throw error;
      // When one field is refused, such as who resolved a thread, the others still come.
      return error.data;
    });
  return reply?.repository?.pullRequest?.reviewThreads ?? {};
}

/** Needs Contents: write. */
export async function setResolved(api: RepositoryApi, thread: Thread, isResolved: boolean) {
  const mutation = isResolved ? "resolveReviewThread" : "unresolveReviewThread";
  await api.octokit.graphql(
    `mutation ($threadId: ID!) { ${mutation}(input: { threadId: $threadId }) { thread { id } } }`,
    { threadId: thread.id },
  );
}
