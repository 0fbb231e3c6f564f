import { cached } from "../../src/semantics/memo.ts";
import { positionOf } from "../../src/syntax/lines.ts";
import type { SourceFile } from "../../src/syntax/source-file.ts";
import type { Comparison } from "./compare.ts";

export interface Counts {
  resolved: number;
  answered: number;
  agreed: number;
}

/** The places, as `path:line`, of each cause. */
export type Causes = Map<string, string[]>;

export class Tally {
  readonly total: Counts = noCounts();
  readonly byKind = new Map<string, Counts>();
  readonly categories = { answered: 0, agreed: 0 };
  readonly disagreements: Causes = new Map();
  readonly unknowns: Causes = new Map();

  /** The comparisons are in source order, each expression before those inside it. */
  add(file: SourceFile, comparisons: readonly Comparison[]): void {
    for (const { verdict, outcome, categoryAgrees } of comparisons) {
      for (const counts of [this.total, cached(this.byKind, verdict.kind, noCounts)]) {
        counts.resolved += 1;
        if (outcome !== "unanswered") counts.answered += 1;
        if (outcome === "agrees") counts.agreed += 1;
      }
      if (categoryAgrees !== undefined) this.categories.answered += 1;
      if (categoryAgrees) this.categories.agreed += 1;
    }
    for (const { verdict, outcome, cause = "" } of innermostFailures(comparisons)) {
      const causes = outcome === "disagrees" ? this.disagreements : this.unknowns;
      cached(causes, cause, () => []).push(`${file.path}:${positionOf(file, verdict.start).line}`);
    }
  }
}

function noCounts(): Counts {
  return { resolved: 0, answered: 0, agreed: 0 };
}

/** An expression that fails like one of its own operands is a consequence, not a cause. */
function innermostFailures(comparisons: readonly Comparison[]): Comparison[] {
  return (["disagrees", "unanswered"] as const).flatMap((outcome) => {
    const failures = comparisons.filter((comparison) => comparison.outcome === outcome);
    return failures.filter(
      ({ verdict }, index) => (failures[index + 1]?.verdict.start ?? Infinity) >= verdict.end,
    );
  });
}
