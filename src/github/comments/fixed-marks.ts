import { markFixed, unmarkFixed } from "../../explain/pull-request/comment.ts";
import { unlessRefused } from "../failures.ts";
import type { Installation } from "../installation.ts";
import type { RepositoryApi } from "../repository-api.ts";
import type { OwnComment } from "./own-comments.ts";
import type { CommentPlan } from "./plan.ts";
import { setResolved } from "./threads.ts";

/**
 * Marks the comments whose finding is gone, and un-marks those whose finding is back. Each edit
 * comes after the change to its thread, because the edit is what tells a later run that both are done.
 */
export async function updateFixedMarks(
  api: RepositoryApi,
  installation: Installation,
  plan: CommentPlan,
  headSha: string,
): Promise<void> {
  async function settle({ thread, isDismissed }: OwnComment, isResolved: boolean) {
    if (thread === undefined || isDismissed || thread.isResolved === isResolved) return;
    if (installation.mayWriteContents) await unlessRefused(setResolved(api, thread, isResolved));
  }

  for (const comment of plan.toMarkFixed) {
    await settle(comment, true);
    const edited = await edit(api, comment, markFixed(comment.body, headSha));
    if (edited !== undefined) installation.countComment("fixed", comment.rule);
  }
  for (const comment of plan.toUnmark) {
    await settle(comment, false);
    await edit(api, comment, unmarkFixed(comment.body));
  }
}

/** A comment that was deleted meanwhile, or a locked conversation, does not stop the review. */
function edit(api: RepositoryApi, comment: OwnComment, body: string) {
  return unlessRefused(
    api.octokit.request("PATCH /repos/{owner}/{repo}/pulls/comments/{comment_id}", {
      ...api.name,
      comment_id: comment.id,
      body,
    }),
  );
}
