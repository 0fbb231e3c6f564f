import type { LocalGitHub } from "../../test/local-github/index.ts";
import type { CheckRun } from "../../test/local-github/model/check-run.ts";
import type { PullRequest } from "../../test/local-github/model/pull-request.ts";
import type { Repository } from "../../test/local-github/model/repository.ts";
import { Command } from "../../test/support/command.ts";
import { git, type MergedChange } from "../merged-changes.ts";

export interface Bench {
  readonly clone: string;
  readonly preset: string;
  readonly hub: LocalGitHub;
  readonly repository: Repository;
}

export interface Replay {
  readonly pull: PullRequest;
  readonly check: CheckRun;
  readonly calls: number;
  readonly faults: readonly string[];
}

const TIMEOUT_MS = 10 * 60_000;
const LISTED_FINDING = /^- \[?`(.+?:\d+)`(?:\]\(\S+\))? \[?`([a-z\d-]+)`/gm;
const PLANTED = "class Planted { System.Guid Id() => new System.Guid(); }";

/** Opens the change as a pull request, and holds the App's answer against the command line's. */
export async function replayChange(bench: Bench, change: MergedChange): Promise<Replay> {
  const { hub, repository } = bench;
  hub.calls.length = 0;
  const pull = await repository.openPullRequest({ base: change.base, head: change.head });
  const check = await pull.completedCheck(1, TIMEOUT_MS);
  // An archive's bytes come from another host, and cost no quota.
  const calls = hub.calls.filter(({ operation }) => operation !== "codeload");

  const faults = calls
    .filter(({ method, status = 0 }) => status >= (method === "GET" ? 500 : 400))
    .map(({ operation, status }) => `${operation} was answered with ${status}`);
  if (check.output.title?.includes("could not")) faults.push(check.output.summary ?? "");

  const listed = [...(check.output.summary ?? "").matchAll(LISTED_FINDING)];
  const byApp = listed.map(([, place, rule]) => `${place} ${rule}`).toSorted();
  const byCommand = (await findingsOfCommand(bench, change)).toSorted();
  if (byApp.join() !== byCommand.join()) {
    faults.push(`the App found [${byApp.join(", ")}], the command [${byCommand.join(", ")}]`);
  }
  return { pull, check, calls: calls.length, faults };
}

/** Pushes a hazard to the end of a changed file. Gives where it is, and what went wrong. */
export async function plantHazard({ clone }: Bench, change: MergedChange, pull: PullRequest) {
  const [path = ""] = change.paths;
  const lines = [...git(clone, "show", `${change.head}:${path}`).trimEnd().split("\n"), PLANTED];
  const place = `${path}:${lines.length}`;
  const earlier = pull.reviewComments.length;
  await pull.push({ [path]: `${lines.join("\n")}\n` });
  await pull.completedCheck(1, TIMEOUT_MS);

  const comments = pull.reviewComments.slice(earlier);
  const places = comments.map((comment) => `${comment.path}:${comment.line}`).join(", ");
  if (places !== place) return { place, faults: [`the new comments are at [${places}]`] };

  const url = /\((\S+\/rules\/empty-guid)\)/.exec(comments[0]?.body ?? "")?.[1];
  const page = url === undefined ? "" : await (await fetch(url)).text();
  return { place, faults: page.includes("What happens") ? [] : ["its link opens no explanation"] };
}

async function findingsOfCommand({ clone, preset }: Bench, { base, head }: MergedChange) {
  const flags = ["--base", base, "--head", head, "--preset", preset, "--fail-on", "never"];
  const command = new Command(["review", ...flags, "--format", "json"], { cwd: clone, env: {} });
  if ((await command.exited) !== 0) throw new Error(command.stderr);
  const { findings } = JSON.parse(command.stdout) as {
    findings: { path: string; line: number; rule: string }[];
  };
  return findings.map(({ path, line, rule }) => `${path}:${line} ${rule}`);
}
