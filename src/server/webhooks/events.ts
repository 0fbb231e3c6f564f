import type { Probot } from "probot";
import type { CommentRef, Job } from "../../github/jobs.ts";
import { asksForRecheck } from "../../github/recheck-command.ts";
import type { StoredJob } from "../jobs/stored-job.ts";

/** Each resolves once the effect is safe, and only then is the delivery acknowledged. */
export interface EventEffects {
  enqueue(stored: StoredJob): Promise<void>;
  suspend(installationId: number, since: string | null | undefined): Promise<void>;
  unsuspend(installationId: number): void;
  uninstall(installationId: number): Promise<void>;
  renewToken(installationId: number): void;
}

const PULL_REQUEST_EVENTS = [
  "pull_request.opened",
  "pull_request.reopened",
  "pull_request.synchronize",
  "pull_request.ready_for_review",
  "pull_request.edited",
  "pull_request.closed",
] as const;

/** Worth asking for again. A suspension is not: its jobs end when they are refused a token. */
export const EVENTS_TO_CATCH_UP: readonly string[] = [
  ...PULL_REQUEST_EVENTS,
  "issue_comment.created",
  "pull_request_review_comment.created",
  "check_run.rerequested",
  "check_suite.rerequested",
  "merge_group.checks_requested",
  "installation.deleted",
];

interface RepositoryEvent {
  readonly id: string;
  readonly payload: {
    readonly installation?: { readonly id: number };
    readonly repository?: {
      readonly name: string;
      readonly owner: { readonly login?: string } | null;
    };
  };
}

interface Comment {
  readonly id: number;
  readonly body: string | null;
  readonly user: { readonly login: string; readonly type?: string } | null;
}

type WithoutScope<Kind> = Kind extends Job
  ? Omit<Kind, "version" | "installationId" | "owner" | "repo">
  : never;

/** Turns events into jobs, without a word to GitHub. */
export function connectEvents(app: Probot, appId: number, effects: EventEffects): void {
  async function enqueue({ id, payload }: RepositoryEvent, work: WithoutScope<Job>) {
    const installationId = payload.installation?.id;
    const owner = payload.repository?.owner?.login;
    const repo = payload.repository?.name;
    if (installationId === undefined || !owner || !repo) return;
    const scope = { version: 1, installationId, owner, repo } as const;
    await effects.enqueue({ delivery: id, job: { ...scope, ...work } });
  }

  app.on([...PULL_REQUEST_EVENTS], async (event) => {
    const { payload } = event;
    const isRetarget = payload.action === "edited" && payload.changes?.base !== undefined;
    if (payload.action === "edited" && !isRetarget) return;
    const earnsNewCheck = isRetarget || payload.action === "ready_for_review";
    await enqueue(event, {
      kind: "pull-request",
      number: payload.pull_request.number,
      heads: [payload.pull_request.head.sha],
      requests: earnsNewCheck ? [event.id] : [],
      rechecks: [],
    });
  });

  app.on("issue_comment.created", async (event) => {
    const { issue, comment } = event.payload;
    const work = issue.pull_request && recheck(issue.number, "conversation", comment);
    if (work) await enqueue(event, work);
  });

  app.on("pull_request_review_comment.created", async (event) => {
    const work = recheck(event.payload.pull_request.number, "thread", event.payload.comment);
    if (work) await enqueue(event, work);
  });

  app.on(["check_run.rerequested", "check_suite.rerequested"], async (event) => {
    const { payload } = event;
    const check = "check_run" in payload ? payload.check_run : payload.check_suite;
    if ((check.app?.id ?? appId) !== appId) return;
    await enqueue(event, {
      kind: "rerun",
      headSha: check.head_sha,
      deliveryId: event.id,
      externalId: ("external_id" in check && check.external_id) || undefined,
      pullRequests: (check.pull_requests ?? []).map(({ number }) => number),
    });
  });

  app.on("merge_group.checks_requested", (event) =>
    enqueue(event, { kind: "merge-group", headSha: event.payload.merge_group.head_sha }),
  );

  app.on("installation.suspend", ({ payload: { installation } }) =>
    effects.suspend(installation.id, installation.suspended_at),
  );
  app.on("installation.unsuspend", ({ payload }) => effects.unsuspend(payload.installation.id));
  app.on("installation.deleted", ({ payload }) => effects.uninstall(payload.installation.id));
  app.on(["installation", "installation_repositories"], ({ payload }) =>
    effects.renewToken(payload.installation.id),
  );
}

function recheck(
  number: number,
  kind: CommentRef["kind"],
  { id, body, user }: Comment,
): WithoutScope<Job> | undefined {
  if (!user || user.type === "Bot" || user.login.endsWith("[bot]")) return undefined;
  if (!asksForRecheck(body ?? "")) return undefined;
  return { kind: "recheck", number, comment: { kind, id }, sender: user.login };
}
