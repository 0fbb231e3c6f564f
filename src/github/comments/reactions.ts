import { unlessRefused } from "../failures.ts";
import type { CommentRef } from "../jobs.ts";
import type { RepositoryApi } from "../repository-api.ts";

const ROUTES = {
  conversation: "POST /repos/{owner}/{repo}/issues/comments/{comment_id}/reactions",
  thread: "POST /repos/{owner}/{repo}/pulls/comments/{comment_id}/reactions",
} as const;

/** Reacting twice is harmless, and so is a comment that has been deleted or locked. */
export async function react(api: RepositoryApi, comment: CommentRef, content: "eyes" | "rocket") {
  await unlessRefused(
    api.octokit.request(ROUTES[comment.kind], { ...api.name, comment_id: comment.id, content }),
  );
}
