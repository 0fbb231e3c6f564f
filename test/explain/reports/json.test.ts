import { expect, test } from "vitest";
import { jsonReport } from "../../../src/explain/reports/json.ts";
import { FINDING, OMISSIONS, reportOf } from "./sample-report.ts";

test("it holds the documented fields and no others", () => {
  expect(JSON.parse(jsonReport(reportOf([FINDING], OMISSIONS)))).toStrictEqual({
    findings: [
      {
        rule: "empty-guid",
        level: "warning",
        path: "src/A.cs",
        line: 2,
        endLine: 2,
        column: 11,
        endColumn: 21,
        message: "`id` is all zeros.",
        related: [{ path: "src/B.cs", line: 3, message: "it is stored here" }],
        fix: { line: 2, endLine: 2, text: "\tvar id = Guid.NewGuid();" },
      },
    ],
    skipped: [
      { path: "Big.cs", reason: "over 1 MB" },
      { path: "Odd.cs", reason: expect.stringContaining("empty-guid failed") },
    ],
  });
});
