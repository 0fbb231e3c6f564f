import type { Coverage, Gap } from "../../engine/coverage.ts";
import type { Examination } from "../../engine/examine.ts";
import { linesIn } from "../../source/hunks.ts";
import { chooseSymbolSets } from "../../syntax/preprocessor.ts";

/** Symbols that between them bring in the `#if` branches which a first examination dropped. */
export function symbolsForDropped(text: string, { gaps }: Coverage): ReadonlySet<string>[] {
  const preferredLines = gaps
    .filter(({ reason }) => reason === "droppedBranch")
    .flatMap(({ line, endLine }) => linesIn({ start: line, count: endLine - line + 1 }));
  return preferredLines.length > 0 ? chooseSymbolSets([{ text, preferredLines }]) : [];
}

/** Two examinations of one file under different symbols, as one. */
export function mergeExaminations(first: Examination, second: Examination): Examination {
  const placeOf = (at: { rule: string; line: number; column: number }) =>
    `${at.rule}:${at.line}:${at.column}`;
  return {
    findings: union(first.findings, second.findings, placeOf),
    suppressed: union(first.suppressed, second.suppressed, placeOf),
    suppressions: union(first.suppressions, second.suppressions, ({ line }) => line),
    crashes: union(first.crashes, second.crashes, ({ rule }) => rule),
    coverage: mergeCoverage(first.coverage, second.coverage),
  };
}

function mergeCoverage(first: Coverage, second: Coverage): Coverage {
  const isDropped = (gap: Gap) => gap.reason === "droppedBranch";
  const stillUnseen = (gaps: readonly Gap[], others: readonly Gap[]) =>
    gaps.filter(
      (gap) =>
        !isDropped(gap) ||
        others.some((other) => other.line <= gap.line && gap.endLine <= other.endLine),
    );
  return {
    rules: first.rules.filter((rule) => second.rules.includes(rule)),
    members: union(first.members, second.members, (member) => member),
    gaps: union(
      stillUnseen(first.gaps, second.gaps),
      stillUnseen(second.gaps, first.gaps).map((gap) => asSeenAfter(first, gap)),
      ({ line, reason }) => `${line}:${reason}`,
    ),
  };
}

/** A member that only our own choice of symbols has broken is not the author's syntax error. */
function asSeenAfter(first: Coverage, gap: Gap): Gap {
  const failedBefore = first.gaps.some(
    ({ reason, line }) => reason === gap.reason && line === gap.line,
  );
  return gap.reason === "syntaxError" && !failedBefore ? { ...gap, reason: "droppedBranch" } : gap;
}

function union<Item>(
  first: readonly Item[],
  second: readonly Item[],
  keyOf: (item: Item) => unknown,
): Item[] {
  const known = new Set(first.map(keyOf));
  return [...first, ...second.filter((item) => !known.has(keyOf(item)))];
}
