import { type Coverage, coverageOf } from "./coverage.ts";
import { type ActiveRule, dispatch, type ExaminationRequest, type RuleCrash } from "./dispatch.ts";
import { isExpectedToThrow } from "./expected-throws.ts";
import type { Finding } from "./finding.ts";
import { withoutYielded } from "./precedence.ts";
import { findingOf, withoutDuplicates } from "./reports.ts";
import { suppressedAmong, type Suppression, suppressionsIn } from "./suppression.ts";

export type { ActiveRule, RuleCrash };

/** Plain data, so that it can cross from an analysis process. Findings are in source order. */
export interface Examination {
  readonly findings: readonly Finding[];
  readonly suppressed: readonly Finding[];
  /** Everything in the file that would silence an active rule, whether or not it had to. */
  readonly suppressions: readonly Suppression[];
  readonly crashes: readonly RuleCrash[];
  readonly coverage: Coverage;
}

/** Runs rules over one file. */
export function examineFile(request: ExaminationRequest): Examination {
  const { file, rules } = request;
  const { reports, crashes } = dispatch(request);
  const unexpected = withoutDuplicates(reports).filter(({ at }) => !isExpectedToThrow(at));

  // Precedence comes first: suppressing the rule that speaks must not wake the one that yields.
  const spoken = withoutYielded(unexpected).toSorted((a, b) => a.span.start - b.span.start);
  const suppressed = suppressedAmong(spoken, file);

  const finished = rules
    .map(({ rule }) => rule.id)
    .filter((id) => !crashes.some((crash) => crash.rule === id));
  return {
    findings: spoken.filter((one) => !suppressed.has(one)).map((one) => findingOf(one, file)),
    suppressed: [...suppressed].map((one) => findingOf(one, file)),
    suppressions: suppressionsIn(
      file,
      rules.map(({ rule }) => rule),
    ),
    crashes,
    coverage: coverageOf(file, finished, request.listsMembers ?? true),
  };
}
