import { createHash } from "node:crypto";
import type { CheckOutput } from "../explain/pull-request/check-output.ts";
import { readAllPages, type RepositoryApi } from "./repository-api.ts";

const CHECK_NAME = "Sharp Edges";
/** Stored on GitHub: a version, the subject, and a digest of the requests that the run answers. */
const EXTERNAL_ID = /^v1:(\d+|merge-group)(?::|$)/;

/** What a check run is about: a pull request, by its number, or a merge queue's commit. */
export type Subject = number | "merge-group";

export interface Verdict {
  readonly conclusion: "success" | "neutral" | "failure" | "skipped";
  readonly output: CheckOutput;
}

export interface ListedRun {
  readonly id: number | bigint;
  readonly status: string;
  readonly external_id: string | null;
  readonly html_url: string | null;
  readonly conclusion: string | null;
  readonly output: { title: string | null; summary: string | null; text: string | null };
}

export function subjectOf(externalId: string | null | undefined): Subject | undefined {
  const subject = EXTERNAL_ID.exec(externalId ?? "")?.[1];
  return subject === undefined || subject === "merge-group" ? subject : Number(subject);
}

/** The App's check runs on a commit, newest first. */
export async function listOwnRuns(
  api: RepositoryApi,
  appId: number,
  sha: string,
): Promise<ListedRun[]> {
  const runs = await readAllPages(async (paging) => {
    const { data, headers } = await api.octokit.request(
      "GET /repos/{owner}/{repo}/commits/{ref}/check-runs",
      { ...api.name, ...paging, ref: sha, check_name: CHECK_NAME, app_id: appId, filter: "all" },
    );
    return { data: data.check_runs, headers };
  });
  return runs
    .filter((run) => (run.app?.id ?? appId) === appId)
    .toSorted((a, b) => Number(b.id) - Number(a.id));
}

export interface CheckAddress {
  readonly sha: string;
  readonly subject: Subject;
  /** Names of the events that earn a new run. Without any, the commit's latest run is reused. */
  readonly requests: readonly string[];
}

/** The one check run that a job speaks through, found again however often the job is repeated. */
export class Check {
  private run: ListedRun | undefined;
  private readonly externalId: string;

  constructor(
    private readonly api: RepositoryApi,
    private readonly address: CheckAddress,
    ownRuns: readonly ListedRun[],
  ) {
    const { subject, requests } = address;
    const runs = ownRuns.filter((run) => subjectOf(run.external_id) === subject);
    const digest = createHash("sha256").update(requests.toSorted().join()).digest("hex");
    const externalId = `v1:${subject}:${digest.slice(0, 12)}`;
    const isAnswered = requests.length === 0 || runs.some((run) => run.external_id === externalId);

    const unfinished = runs.find((run) => run.status !== "completed");
    this.run = unfinished ?? (isAnswered ? runs[0] : undefined);
    this.externalId = (isAnswered && this.run?.external_id) || externalId;
  }

  static async find(api: RepositoryApi, appId: number, address: CheckAddress): Promise<Check> {
    return new Check(api, address, await listOwnRuns(api, appId, address.sha));
  }

  get state(): "absent" | "unfinished" | "completed" {
    if (this.run === undefined) return "absent";
    return this.run.status === "completed" ? "completed" : "unfinished";
  }

  get url(): string | undefined {
    return this.run?.html_url ?? undefined;
  }

  async start(): Promise<void> {
    if (this.run === undefined) await this.create({ status: "in_progress" });
  }

  async complete(verdict: Verdict): Promise<void> {
    const fields = { status: "completed", ...verdict } as const;
    if (this.run === undefined) return this.create(fields);
    await this.api.octokit.request("PATCH /repos/{owner}/{repo}/check-runs/{check_run_id}", {
      ...this.api.name,
      ...fields,
      check_run_id: this.run.id,
      external_id: this.externalId,
    });
  }

  private async create(fields: { status: "in_progress" } | ({ status: "completed" } & Verdict)) {
    const { data } = await this.api.octokit.request("POST /repos/{owner}/{repo}/check-runs", {
      ...this.api.name,
      ...fields,
      name: CHECK_NAME,
      head_sha: this.address.sha,
      external_id: this.externalId,
    });
    this.run = data;
  }
}
