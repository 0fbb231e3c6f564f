import { jsonReport } from "../explain/reports/json.ts";
import { describeOmission, omissionsOf } from "../explain/reports/omissions.ts";
import { textReport, type SourceLines } from "../explain/reports/text.ts";
import { workflowCommands } from "../explain/reports/workflow-commands.ts";
import { reachesThreshold, type Threshold } from "../review/configuration/configuration.ts";
import type { Report } from "../review/result.ts";
import { splitLines } from "../source/line-diff.ts";
import type { BlobReader, SnapshotFile } from "../source/snapshot.ts";
import { decodeSource } from "../syntax/decode.ts";
import { EXIT_FINDINGS } from "./exit-status.ts";
import type { Format } from "./report-options.ts";
import { outputColors, printWarning } from "./terminal.ts";

/** Where the text of a code frame comes from. */
interface ReviewedFiles {
  readonly files: readonly SnapshotFile[];
  readonly reader: BlobReader;
  /** How the report spells a file's path, if not as it is. */
  readonly shown?: (path: string) => string;
}

/** Standard output gets the report alone, and standard error what the run left out. */
export async function printReport(
  report: Report,
  reviewed: ReviewedFiles,
  { format, failOn }: { readonly format: Format; readonly failOn: Threshold },
): Promise<void> {
  if (report.findings.some(({ level }) => reachesThreshold(level, failOn))) {
    process.exitCode = EXIT_FINDINGS;
  }
  for (const omission of omissionsOf(report)) printWarning(describeOmission(omission));
  process.stdout.write(await render(report, reviewed, format));
}

async function render(report: Report, reviewed: ReviewedFiles, format: Format): Promise<string> {
  switch (format) {
    case "text":
      return textReport(report, await readSources(report, reviewed), outputColors());
    case "json":
      return jsonReport(report);
    case "github":
      return workflowCommands(report);
    case "sarif": {
      // Its help texts bring in every rule.
      const { sarifReport } = await import("../explain/reports/sarif.ts");
      return sarifReport(report);
    }
  }
}

async function readSources(report: Report, reviewed: ReviewedFiles): Promise<SourceLines> {
  const { files, reader, shown = (path) => path } = reviewed;
  const sources = new Map<string, string[]>();
  const paths = new Set(report.findings.map((finding) => finding.path));
  if (paths.size === 0) return sources;

  const wanted = files.filter((file) => paths.has(shown(file.path)));
  const blobs = await reader.read(wanted);
  for (const { path, id } of wanted) {
    const bytes = blobs.get(id);
    if (bytes !== undefined) sources.set(shown(path), splitLines(decodeSource(bytes)));
  }
  return sources;
}
