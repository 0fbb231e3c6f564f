import type { Finding } from "../engine/finding.ts";
import { byPath } from "../source/paths.ts";
import { DEPTH_LIMIT } from "../syntax/limits.ts";
import type { AnalysisJob } from "./analysis/job.ts";
import type { ExaminedFile, LocatedFinding } from "./analysis/protocol.ts";
import { formatFingerprint, type Identity } from "./fingerprint.ts";
import type { Report, ReportedFinding, UnparsedLines } from "./result.ts";

export function byPosition(a: Finding, b: Finding): number {
  return byPath(a, b) || a.line - b.line || a.column - b.column;
}

export function reported(found: LocatedFinding, identity: Identity): ReportedFinding {
  const { lineText: _, ...finding } = found;
  return { ...finding, fingerprint: formatFingerprint(identity) };
}

/** The same report, with every path spelled another way. */
export function withPaths(report: Report, spell: (path: string) => string): Report {
  const respell = <Item extends { readonly path: string }>(items: readonly Item[]) =>
    items.map((item) => ({ ...item, path: spell(item.path) }));
  return {
    ...report,
    findings: respell(report.findings).map((each) => ({ ...each, related: respell(each.related) })),
    skipped: respell(report.skipped),
    crashes: respell(report.crashes),
    unparsed: respell(report.unparsed),
  };
}

export function unparsedIn(path: string, { coverage }: ExaminedFile): UnparsedLines[] {
  return coverage.gaps.flatMap(({ line, endLine, reason }) =>
    reason === "droppedBranch" ? [] : { path, line, endLine, reason },
  );
}

/** The files that the job gave up, and the members that are past the limit of depth. */
export function skippedBy(job: AnalysisJob, unparsed: readonly UnparsedLines[]): Report["skipped"] {
  const files = [...job.skipped].map(([path, reason]) => ({ path, reason }));
  const members = unparsed
    .filter(({ reason }) => reason === "tooDeep")
    .map(({ path, line }) => ({
      path,
      reason: `the member at line ${line} is nested deeper than ${DEPTH_LIMIT}`,
    }));
  return [...files, ...members].sort(byPath);
}
