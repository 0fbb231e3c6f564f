import { expect, test } from "vitest";
import { mergeExaminations } from "../../../src/review/analysis/branches.ts";

const BROKEN = { line: 3, endLine: 9, reason: "syntaxError", member: "Shell", names: ["Run"] };

function reasonsAfterMerging(firstGaps, secondGaps) {
  const examination = (gaps) => ({
    findings: [],
    suppressed: [],
    suppressions: [],
    crashes: [],
    coverage: { rules: [], members: [], gaps },
  });
  const { coverage } = mergeExaminations(examination(firstGaps), examination(secondGaps));
  return coverage.gaps.map(({ reason }) => reason);
}

test("a member that parses under the first symbols is not blamed for failing under others", () => {
  expect(reasonsAfterMerging([], [BROKEN])).toEqual(["droppedBranch"]);
});

test("a member that fails under the first symbols is a syntax error, once", () => {
  expect(reasonsAfterMerging([BROKEN], [BROKEN])).toEqual(["syntaxError"]);
});
