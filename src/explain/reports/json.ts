import type { Finding } from "../../engine/finding.ts";
import type { Report } from "../../review/result.ts";
import { skippedByCrash } from "./omissions.ts";

/** Scripts rely on these fields, so each is named here and nothing internal slips out. */
export function jsonReport(report: Report): string {
  const findings = report.findings.map(publicFields);
  const skipped = [...report.skipped, ...report.crashes.map(skippedByCrash)].map(
    ({ path, reason }) => ({ path, reason }),
  );
  return `${JSON.stringify({ findings, skipped }, undefined, 2)}\n`;
}

function publicFields(finding: Finding): object {
  const { rule, level, path, line, endLine, column, endColumn, message, related, fix } = finding;
  return {
    rule,
    level,
    path,
    line,
    endLine,
    column,
    endColumn,
    message,
    related: related.map((other) => ({
      path: other.path,
      line: other.line,
      message: other.message,
    })),
    fix: fix && { line: fix.line, endLine: fix.endLine, text: fix.text },
  };
}
