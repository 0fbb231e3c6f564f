import { react } from "../comments/reactions.ts";
import { unlessRefused } from "../failures.ts";
import { pullRequestJobAfter, type Job, type RecheckJob } from "../jobs.ts";
import { readPullRequest } from "../reading/pull-request.ts";
import type { RepositoryApi } from "../repository-api.ts";
import type { JobContext } from "./context.ts";

/** Gives the review that an accepted `/recheck` asks for. A refused one gets no answer at all. */
export async function acceptRecheck(job: RecheckJob, context: JobContext): Promise<Job[]> {
  const { api, installation } = context;
  const pull = await readPullRequest(api, job.number);
  if (!pull.isOpen) return [];
  if (job.sender !== pull.author && !(await mayWrite(api, job.sender))) {
    installation.log.info({ sender: job.sender }, "Refused /recheck: no write access");
    return [];
  }
  await react(api, job.comment, "eyes");
  return [{ ...pullRequestJobAfter(job, pull.number, pull.headSha), rechecks: [job.comment] }];
}

/** A comment's `author_association` would not do: it hides an organization's private members. */
async function mayWrite(api: RepositoryApi, username: string): Promise<boolean> {
  const reply = await unlessRefused(
    api.octokit.request("GET /repos/{owner}/{repo}/collaborators/{username}/permission", {
      ...api.name,
      username,
    }),
  );
  return ["admin", "maintain", "write"].includes(reply?.data.permission ?? "none");
}
