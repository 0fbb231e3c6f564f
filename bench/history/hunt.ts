import type { Level } from "../../src/engine/rule.ts";
import type { Policy } from "../../src/review/policy.ts";
import type { Report } from "../../src/review/result.ts";
import type { Reviewer } from "../../src/review/reviewer.ts";
import { askGit } from "../../src/source/git/git.ts";
import { CommitSnapshot } from "../../src/source/git/objects.ts";
import type { Bug } from "./bugs.ts";

/** A finding that starts further above a line does not count as being on it. */
const MAX_LINES_ABOVE = 5;

const EVERY_RULE: Policy = {
  isIgnored: () => false,
  rulesFor: () => ({ preset: "strict", rules: {} }),
};

export interface Outcome {
  readonly bug: Bug;
  /** That of the finding which caught it; undefined for a miss. */
  readonly level: Level | undefined;
  /** What may explain a miss: other findings on the line, and whatever kept the rule from it. */
  readonly clues: readonly string[];
}

/** Examines each bug's file as it was before the fix. Bugs that the clone lacks are left out. */
export async function* hunt(
  clone: string,
  bugs: readonly Bug[],
  reviewer: Reviewer,
): AsyncGenerator<Outcome> {
  for (const bug of bugs) {
    const parent = await askGit(clone, "rev-parse", "--verify", "--quiet", `${bug.fix}^`);
    if (!parent) continue;
    const report = await reviewer.scan({
      snapshot: new CommitSnapshot(clone, parent),
      includes: (path) => path === bug.path,
      policy: EVERY_RULE,
    });
    yield outcomeOf(bug, report);
  }
}

function outcomeOf(bug: Bug, report: Report): Outcome {
  const holdsBug = ({ line, endLine }: { line: number; endLine: number }) =>
    line <= bug.line && bug.line <= endLine;
  const onLine = report.findings.filter(
    (finding) => holdsBug(finding) && bug.line - finding.line <= MAX_LINES_ABOVE,
  );
  const elsewhere = report.findings.filter(({ rule }) => rule === bug.rule).map(({ line }) => line);
  const clues = [
    ...onLine.map(({ rule }) => `${rule} reports the line`),
    ...(elsewhere.length > 0 ? [`the rule reports line ${elsewhere.join(", ")}`] : []),
    ...report.crashes.map(({ rule }) => `${rule} crashed`),
    ...report.unparsed.filter(holdsBug).map(() => "the member did not parse"),
    ...(report.examinedFiles === 0 ? ["the file was not examined"] : []),
  ];
  return { bug, level: onLine.find(({ rule }) => rule === bug.rule)?.level, clues };
}
