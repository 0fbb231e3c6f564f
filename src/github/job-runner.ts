import type { Notes } from "../source/notes.ts";
import type { Installation } from "./installation.ts";
import type { Job } from "./jobs.ts";
import { Memory } from "./memory.ts";
import type { JobContext } from "./running/context.ts";
import { passMergeGroup } from "./running/merge-group-job.ts";
import { bringUpToDate, giveUpOn } from "./running/pull-request-job.ts";
import { acceptRecheck } from "./running/recheck-job.ts";
import { giveUpOnRerun, rerun } from "./running/rerun-job.ts";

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
