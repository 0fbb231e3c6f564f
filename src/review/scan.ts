import { isCSharp } from "../source/file-kinds.ts";
import { generatedCodeTest } from "../source/generated.ts";
import type { Index } from "../source/indexing.ts";
import { byPath } from "../source/paths.ts";
import type { Snapshot } from "../source/snapshot.ts";
import type { AnalysisJob } from "./analysis/job.ts";
import { identityOf, Occurrences } from "./fingerprint.ts";
import type { Policy } from "./policy.ts";
import { byPosition, reported, skippedBy, unparsedIn } from "./report.ts";
import type { Report } from "./result.ts";

export interface ScanRequest {
  readonly snapshot: Snapshot;
  readonly policy: Policy;
  /** The files to run the rules on; all by default. The others still resolve names. */
  readonly includes?: ((path: string) => boolean) | undefined;
  readonly onProgress?: ((done: number, total: number) => void) | undefined;
}

export async function scanIndexed(
  { policy, includes = () => true, onProgress }: ScanRequest,
  index: Index,
  job: AnalysisJob,
): Promise<Report> {
  const isGenerated = generatedCodeTest(index.files);
  const requests = index.files
    .filter(({ path }) => isCSharp(path) && includes(path) && !policy.isIgnored(path))
    .filter((file) => !isGenerated(file))
    .sort(byPath)
    .map(({ path }) => ({ side: "head" as const, path, rules: policy.rulesFor(path) }));
  const results = await job.examine(requests, onProgress);
  const examined = [...results].map(([path, file]) => ({ path, file })).sort(byPath);

  const occurrences = new Occurrences();
  const findings = examined
    .flatMap(({ file }) => file.findings)
    .sort(byPosition)
    .map((finding) => reported(finding, occurrences.next(identityOf(finding, finding.path))));
  const unparsed = examined.flatMap(({ path, file }) => unparsedIn(path, file));
  return {
    findings,
    skipped: skippedBy(job, unparsed),
    crashes: examined.flatMap(({ file }) => file.crashes),
    unparsed,
    notices: [],
    examinedFiles: examined.length,
  };
}
