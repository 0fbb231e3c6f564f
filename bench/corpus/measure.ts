import { spawnSync } from "node:child_process";
import { basename, resolve } from "node:path";
import type { Policy } from "../../src/review/policy.ts";
import type { Report } from "../../src/review/result.ts";
import type { Reviewer } from "../../src/review/reviewer.ts";
import { openScan } from "../../src/source/folder.ts";
import { Clone } from "../../src/source/git/clone.ts";
import { mergedChanges } from "../merged-changes.ts";
import type { Entry } from "./run.ts";

export interface Measurement {
  readonly repository: string;
  /** What a scanned clone has checked out. Verdicts hold for one commit. */
  readonly commit?: string | undefined;
  readonly findings: readonly Entry[];
  /** Crashed rules and failed reviews: each is a fault of ours. */
  readonly failures: readonly string[];
  /** Skipped files and members that did not parse. */
  readonly gaps: readonly string[];
  /** What was looked at, in words. */
  readonly extent: string;
}

function measurementOf(repository: string, report: Report, change?: string) {
  const where = (path: string) => [change, path].filter(Boolean).join(" ");
  return {
    findings: report.findings.map(({ rule, level, path, line, message, fingerprint }) => {
      return { repository, change, rule, level, path, line, message, fingerprint };
    }),
    failures: report.crashes.map(({ rule, path, error }) => `${where(path)}: ${rule}: ${error}`),
    gaps: [
      ...report.skipped.map(({ path, reason }) => `${where(path)}: ${reason}`),
      ...report.unparsed.map(({ path, line, reason }) => `${where(path)}:${line}: ${reason}`),
    ],
  };
}

function commitOf(folder: string): string | undefined {
  const { status, stdout } = spawnSync("git", ["-C", folder, "rev-parse", "HEAD"], {
    encoding: "utf8",
  });
  return status === 0 ? stdout.trim() : undefined;
}

export async function scanClone(
  folder: string,
  reviewer: Reviewer,
  policy: Policy,
): Promise<Measurement> {
  const repository = basename(resolve(folder));
  const { snapshot, includes } = await openScan([folder], process.cwd());
  const report = await reviewer.scan({ snapshot, includes, policy });
  const extent = `${report.examinedFiles} files`;
  return { repository, commit: commitOf(folder), extent, ...measurementOf(repository, report) };
}

export async function replayClone(
  folder: string,
  count: number,
  reviewer: Reviewer,
  policy: Policy,
): Promise<Measurement> {
  const repository = basename(resolve(folder));
  const clone = await Clone.open(folder);
  const parts: ReturnType<typeof measurementOf>[] = [];
  for (const merged of mergedChanges(folder, count)) {
    const commit = merged.commit.slice(0, 10);
    try {
      const review = await reviewer.reviewChange({ change: await clone.change(merged), policy });
      parts.push(measurementOf(repository, review, commit));
    } catch (error) {
      parts.push({ findings: [], failures: [`${commit}: ${String(error)}`], gaps: [] });
    }
  }
  const commented = parts.filter(({ findings }) => findings.length > 0).length;
  return {
    repository,
    findings: parts.flatMap(({ findings }) => findings),
    failures: parts.flatMap(({ failures }) => failures),
    gaps: parts.flatMap(({ gaps }) => gaps),
    extent: `${commented} of ${parts.length} merged changes`,
  };
}
