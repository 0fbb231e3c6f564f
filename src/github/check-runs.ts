import { createHash } from "node:crypto";
import type { CheckOutput } from "../explain/pull-request/check-output.ts";
import { unlessRefused } from "./failures.ts";
import type { KnownRun } from "./memory.ts";
import { readAllPages } from "./repository-api.ts";
import type { JobContext } from "./running/context.ts";

const CHECK_NAME = "Sharp Edges";
/** Stored on GitHub: a version, the subject, and a digest of the requests that the run answers. */
const EXTERNAL_ID = /^v1:(\d+|merge-group)(?::|$)/;

/** What a check run is about: a pull request, by its number, or a merge queue's commit. */
export type Subject = number | "merge-group";

export interface Verdict {
  readonly conclusion: "success" | "neutral" | "failure" | "skipped";
  readonly output: CheckOutput;
}

export interface ListedRun extends KnownRun {
  readonly conclusion?: string | null;
  readonly output?: { title: string | null; summary: string | null; text: string | null };
}

export function subjectOf(externalId: string | null | undefined): Subject | undefined {
  const subject = EXTERNAL_ID.exec(externalId ?? "")?.[1];
  return subject === undefined || subject === "merge-group" ? subject : Number(subject);
}

/** The App's check runs on a commit, newest first. Where GitHub lists none, those we remember. */
export async function listOwnRuns(context: JobContext, sha: string): Promise<readonly ListedRun[]> {
  const { api, installation, memory } = context;
  const appId = installation.app.id;
  const runs = await unlessRefused(
    readAllPages(async (paging) => {
      const { data, headers } = await api.octokit.request(
        "GET /repos/{owner}/{repo}/commits/{ref}/check-runs",
        { ...api.name, ...paging, ref: sha, check_name: CHECK_NAME, app_id: appId, filter: "all" },
      );
      return { data: data.check_runs, headers };
    }),
  );
  if (runs === undefined) return memory.checkRuns.get(sha) ?? [];
  return runs
    .filter((run) => run.name === CHECK_NAME && (run.app?.id ?? appId) === appId)
    .map((run) => ({ ...run, id: Number(run.id) }))
    .toSorted((a, b) => b.id - a.id);
}

export interface CheckAddress {
  readonly sha: string;
  readonly subject: Subject;
  /** Names of the events that earn a new run. Without any, the commit's latest run is reused. */
  readonly requests: readonly string[];
}

function externalIdOf({ subject, requests }: CheckAddress): string {
  const digest = createHash("sha256").update(requests.toSorted().join()).digest("hex");
  return `v1:${subject}:${digest.slice(0, 12)}`;
}

/** The one check run that a job speaks through, found again however often the job is repeated. */
export class Check {
  private run: ListedRun | undefined;
  private readonly externalId: string;

  constructor(
    private readonly context: JobContext,
    private readonly address: CheckAddress,
    ownRuns: readonly ListedRun[],
  ) {
    const { subject, requests } = address;
    const runs = ownRuns.filter((run) => (subjectOf(run.external_id) ?? subject) === subject);
    const wantedId = externalIdOf(address);
    const isAnswered = requests.length === 0 || runs.some((run) => run.external_id === wantedId);

    // An unfinished run is taken over, whatever asked for it, or it would spin for ever.
    const unfinished = runs.find((run) => run.status !== "completed");
    this.run = unfinished ?? (isAnswered ? runs[0] : undefined);
    this.externalId = isAnswered ? this.run?.external_id || wantedId : wantedId;
  }

  static async find(context: JobContext, address: CheckAddress): Promise<Check> {
    return new Check(context, address, await listOwnRuns(context, address.sha));
  }

  /** For giving up, when the listing may be the very call that keeps failing. */
  static findOrRecall(context: JobContext, address: CheckAddress): Promise<Check> {
    const recall = () =>
      new Check(context, address, context.memory.checkRuns.get(address.sha) ?? []);
    return Check.find(context, address).catch(recall);
  }

  get state(): "absent" | "unfinished" | "completed" {
    if (this.run === undefined) return "absent";
    return this.run.status === "completed" ? "completed" : "unfinished";
  }

  get url(): string | undefined {
    return this.run?.html_url ?? undefined;
  }

  get appSlug(): string | undefined {
    return this.run?.app?.slug;
  }

  async start(): Promise<void> {
    if (this.run === undefined) await this.create({ status: "in_progress" });
  }

  async complete(verdict: Verdict): Promise<void> {
    const fields = { status: "completed", ...verdict } as const;
    if (this.run === undefined) return this.create(fields);
    const { octokit, name } = this.context.api;
    await octokit.request("PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}", {
      ...name,
      ...fields,
      check_run_id: this.run.id,
      external_id: this.externalId,
    });
    this.remember({ ...this.run, status: fields.status });
  }

  private async create(fields: { status: "in_progress" } | ({ status: "completed" } & Verdict)) {
    const { octokit, name } = this.context.api;
    const { data } = await octokit.request("POST /repos/{owner}/{repo}/check-runs", {
      ...name,
      ...fields,
      name: CHECK_NAME,
      head_sha: this.address.sha,
      external_id: this.externalId,
    });
    this.remember({ ...data, id: Number(data.id), status: fields.status });
  }

  private remember({ id, status, html_url, app }: KnownRun): void {
    const { checkRuns } = this.context.memory;
    const others = checkRuns.get(this.address.sha)?.filter((run) => run.id !== id) ?? [];
    this.run = { id, status, html_url, external_id: this.externalId, app: { slug: app?.slug } };
    checkRuns.set(this.address.sha, [this.run, ...others]);
  }
}
