import type { Notes } from "../source/notes.ts";
import { Check, subjectOf } from "./check-runs.ts";
import type { Installation } from "./installation.ts";
import { pullRequestJobAfter, type Job, type RerunJob } from "./jobs.ts";
import { Memory } from "./memory.ts";
import type { JobContext } from "./running/context.ts";
import { bringUpToDate, giveUpOn } from "./running/pull-request-job.ts";
import { acceptRecheck } from "./running/recheck-job.ts";
import { rerun } from "./running/rerun-job.ts";
import { mergeGroupVerdict } from "./verdict.ts";

type JobRunnerOptions = Pick<JobContext, "reviewer" | "publicUrl">;

/** Carries out jobs on GitHub. Every job may be run again, whole or after dying at any step. */
export class JobRunner {
  private readonly memory: Memory;

  constructor(
    private readonly options: JobRunnerOptions,
    notes: Notes,
  ) {
    this.memory = new Memory(notes);
  }

  /** Gives the jobs that follow from this one, to be stored before this one is taken as done. */
  run(job: Job, installation: Installation): Promise<Job[]> {
    const context = this.contextOf(job, installation);
    switch (job.kind) {
      case "pull-request":
        return bringUpToDate(job, context);
      case "recheck":
        return acceptRecheck(job, context);
      case "rerun":
        return rerun(job, context);
      case "merge-group":
        return passMergeGroup(job.headSha, [], context).then(() => []);
    }
  }

  /** Completes the check of a job that will not be tried again, saying why. */
  async giveUp(job: Job, installation: Installation, reason: string): Promise<void> {
    const context = this.contextOf(job, installation);
    switch (job.kind) {
      case "pull-request":
        return giveUpOn(job, reason, context);
      case "recheck":
        // It was never accepted, so no check waits for it.
        return;
      case "rerun":
        return giveUpOnRerun(job, reason, context);
      case "merge-group":
        await passMergeGroup(job.headSha, [], context);
    }
  }

  forget(installationId: number): void {
    this.memory.forget(installationId);
  }

  private contextOf(job: Job, installation: Installation): JobContext {
    const api = { octokit: installation.octokit, name: { owner: job.owner, repo: job.repo } };
    return { ...this.options, api, installation, memory: this.memory.of(job) };
  }
}

/** A required check that never reports would stall the merge queue. */
async function passMergeGroup(sha: string, requests: readonly string[], context: JobContext) {
  const check = await Check.find(context, { sha, subject: "merge-group", requests });
  if (check.state !== "completed") await check.complete(mergeGroupVerdict());
}

async function giveUpOnRerun(job: RerunJob, reason: string, context: JobContext): Promise<void> {
  const subject = subjectOf(job.externalId) ?? job.pullRequests[0];
  const requests = [job.deliveryId];
  if (subject === undefined) return;
  if (subject === "merge-group") return passMergeGroup(job.headSha, requests, context);
  await giveUpOn({ ...pullRequestJobAfter(job, subject, job.headSha), requests }, reason, context);
}
