import type { Measurement } from "./measure.ts";
import type { Entry, Run } from "./run.ts";
import { type Judged, type Tally, tallyByRule, totalOf } from "./verdicts.ts";

export function describe({ repository, change, path, line, rule, message }: Entry): string {
  return `${repository}${change ? `@${change}` : ""}/${path}:${line}  ${rule}  ${message}`;
}

export function printFindings(judged: readonly Judged[]): void {
  for (const { finding, verdict = "no verdict" } of judged) {
    console.log(`${verdict.padEnd(10)}  ${describe(finding)}`);
  }
}

function printRow(cells: readonly (string | number)[], label: string): void {
  console.log(`${cells.map((cell) => String(cell).padStart(11)).join("")}  ${label}`);
}

function printTally({ rule, found, share, ...counts }: Tally): void {
  const open = found - counts.true - counts.deliberate - counts.wrong;
  const percent = share === undefined ? "-" : `${(100 * share).toFixed(1)}%`;
  printRow([found, counts.true, counts.deliberate, counts.wrong, open, percent], rule);
}

export function printPrecision(judged: readonly Judged[]): void {
  const tallies = tallyByRule(judged);
  printRow(["found", "true", "deliberate", "wrong", "no verdict", "share true"], "rule");
  for (const tally of [...tallies, totalOf(tallies)]) printTally(tally);
}

export function printRepositories(measurements: readonly Measurement[], run: Run): void {
  for (const { repository, failures, gaps } of measurements) {
    for (const gap of gaps) console.log(`not examined  ${repository}/${gap}`);
    for (const failure of failures) console.log(`FAILED  ${repository}/${failure}`);
  }
  for (const { repository, extent, failures } of measurements) {
    const count = run.findings.filter((finding) => finding.repository === repository).length;
    console.log(`${repository}: ${count} findings in ${extent}; ${failures.length} failures`);
  }
}
