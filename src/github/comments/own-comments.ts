import { isMarkedFixed, readMarker } from "../../explain/pull-request/comment.ts";
import type { EarlierComment } from "../../review/result.ts";
import { readAllPages } from "../repository-api.ts";
import type { JobContext } from "../running/context.ts";
import { readThreads, type Thread } from "./threads.ts";

/** An inline comment that the App posted. These are its only memory of a pull request. */
export interface OwnComment extends EarlierComment {
  readonly id: number | bigint;
  readonly path: string;
  readonly body: string;
  readonly isFixed: boolean;
  readonly thread: Thread | undefined;
  /** A person resolved its thread. */
  readonly isDismissed: boolean;
}

export async function readOwnComments(
  { api, installation }: JobContext,
  number: number,
  appSlug: string | undefined,
): Promise<OwnComment[]> {
  const comments = await readAllPages((paging) =>
    api.octokit.request("GET /repos/{owner}/{repo}/pulls/{pull_number}/comments", {
      ...api.name,
      ...paging,
      pull_number: number,
    }),
  );
  const own = comments.filter((comment) => isOwnLogin(comment.user?.login, appSlug));
  const threads = own.length === 0 ? [] : await readThreads(api, number, installation.attempt);

  return own.flatMap(({ id, node_id, path, line, body }) => {
    const marker = readMarker(body);
    if (marker === undefined) return [];
    const thread = threads.find((each) => startsWith(each, { id, node_id }));
    const isFixed = isMarkedFixed(body);
    const isDismissed = isResolvedByPerson(thread, appSlug, isFixed);
    return { ...marker, id, path, body, thread, line, isFixed, isDismissed };
  });
}

/** GraphQL is retiring `databaseId`, so either id will do. */
function startsWith(thread: Thread, comment: { id: number | bigint; node_id: string }): boolean {
  const first = thread.comments?.nodes?.[0];
  if (!first) return false;
  return (
    first.databaseId === comment.id || (first.id !== undefined && first.id === comment.node_id)
  );
}

/**
 * Anyone can paste our marker, but no one else can have our login. Where GitHub never names the
 * App, any bot is taken for it: otherwise every run would post its comments again.
 */
export function isOwnLogin(login: string | undefined, appSlug: string | undefined): boolean {
  if (appSlug === undefined) return login?.endsWith("[bot]") ?? false;
  return login === `${appSlug}[bot]`;
}

function isResolvedByPerson(
  thread: Thread | undefined,
  appSlug: string | undefined,
  isFixed: boolean,
) {
  if (!thread?.isResolved) return false;
  const login = thread.resolvedBy?.login;
  // GitHub may name no one, for a bot as for a deleted account. We resolve only what is fixed.
  if (login === undefined) return !isFixed;
  // GraphQL leaves the suffix off a bot's login.
  return login !== appSlug && !isOwnLogin(login, appSlug);
}
