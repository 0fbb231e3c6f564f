import { Check } from "../check-runs.ts";
import { mergeGroupVerdict } from "../verdict.ts";
import type { JobContext } from "./context.ts";

/** A required check that never reports would stall the merge queue. */
export async function passMergeGroup(
  sha: string,
  requests: readonly string[],
  context: JobContext,
) {
  const check = await Check.find(context, { sha, subject: "merge-group", requests });
  if (check.state !== "completed") await check.complete(mergeGroupVerdict());
}
