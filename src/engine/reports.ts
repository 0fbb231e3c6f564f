import { positionOf } from "../syntax/lines.ts";
import { fileOf } from "../syntax/navigation.ts";
import type { Node, Span } from "../syntax/nodes/index.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { tokensOf } from "../syntax/tokens.ts";
import type { Finding, RelatedLine } from "./finding.ts";
import { flaggedSpanOf } from "./flagged-span.ts";
import { lineFixOf } from "./line-fix.ts";
import { memberNameAt } from "./members.ts";
import type { Level, Report, Rule } from "./rule.ts";

/** A report with what the engine knows about it. */
export interface RuleReport extends Report {
  readonly span: Span;
  readonly rule: Rule;
  readonly level: Level;
  readonly comparesWithBase: boolean;
}

export function relatedNodesOf(report: Report): Node[] {
  return (report.related ?? []).flatMap(({ at }) => at ?? []);
}

/** A rule speaks once about a span, however many ways lead it there. */
export function withoutDuplicates(reports: readonly RuleReport[]): RuleReport[] {
  const firsts = new Map<string, RuleReport>();
  for (const report of reports) {
    const key = `${report.rule.id} ${report.span.start} ${report.span.end}`;
    if (!firsts.has(key)) firsts.set(key, report);
  }
  return [...firsts.values()];
}

export function findingOf(report: RuleReport, file: SourceFile): Finding {
  const start = positionOf(file, report.span.start);
  const end = positionOf(file, report.span.end);
  const fix = report.fix && lineFixOf([report.fix].flat(), file);
  return {
    rule: report.rule.id,
    level: report.level,
    path: file.path,
    line: start.line,
    endLine: end.line,
    column: start.column,
    endColumn: end.column,
    message: report.message,
    related: (report.related ?? []).flatMap(({ at, note }) => (at ? relatedLine(at, note) : [])),
    ...(fix && { fix }),
    member: memberNameAt(report.at),
    tokens: tokensOf(report.at, report.span).join(" "),
    ...(report.comparesWithBase && { comparesWithBase: true }),
  };
}

function relatedLine(node: Node, message: string): RelatedLine {
  const file = fileOf(node);
  return { path: file.path, line: positionOf(file, flaggedSpanOf(node).start).line, message };
}
