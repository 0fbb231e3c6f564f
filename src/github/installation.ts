import type { Logger, ProbotOctokit } from "probot";

/** The part of Octokit that this room uses; Probot's client has it. */
export type Octokit = Pick<ProbotOctokit, "request" | "graphql">;

type CommentEvent = "posted" | "fixed" | "dismissed";

/** What the server lends to one run of a job. */
export interface Installation {
  /** Must neither retry nor sleep: a write that seemed to fail may have succeeded. */
  readonly octokit: Octokit;
  /** The App itself. Only comments by `<slug>[bot]` are ours; `GET /app` tells the slug. */
  readonly app: { readonly id: number; readonly slug?: string | undefined };
  /** Whether the token has Contents: write, without which threads cannot be resolved. */
  readonly mayWriteContents: boolean;
  /** From 1: which try of the job this is. */
  readonly attempt: number;
  readonly log: Logger;
  /** Fires when the job is dropped, so that its analysis stops too. */
  readonly signal: AbortSignal;
  /** Called once for each comment, for the metrics. */
  readonly countComment: (event: CommentEvent, rule: string) => void;
}
