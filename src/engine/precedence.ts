import type { Node } from "../syntax/nodes/index.ts";
import { relatedNodesOf, type RuleReport } from "./reports.ts";
import type { Rule } from "./rule.ts";
import { statementAround } from "./statement-around.ts";

/** Two rules never comment on one mistake: drops each report whose rule yields to another's. */
export function withoutYielded(reports: readonly RuleReport[]): RuleReport[] {
  const byStatement = groupByNode(reports, ({ at }) => [statementAround(at)]);
  const speakers = new Set(reports.flatMap(({ rule }) => rule.yieldsTo ?? []));
  const byCause = groupByNode(
    reports.filter(({ rule }) => speakers.has(rule.id)),
    relatedNodesOf,
  );

  function isSpokenFor(report: RuleReport): boolean {
    const neighbours = byStatement.get(statementAround(report.at)) ?? [];
    if (neighbours.some((other) => yields(report.rule, other.rule) && overlap(report, other))) {
      return true;
    }
    // One mistake can show in two places, which then point at one declaration:
    //   Cart(List<Item> items) { items = items; }  ...  this.items.Add(item);
    return relatedNodesOf(report).some((cause) =>
      byCause.get(cause)?.some((other) => names(report.rule, other.rule)),
    );
  }

  return reports.filter((report) => !report.rule.yieldsTo || !isSpokenFor(report));
}

function yields(rule: Rule, other: Rule): boolean {
  if (rule.yieldsTo !== "all") return names(rule, other);
  return other.yieldsTo !== "all" && !names(other, rule);
}

function names(rule: Rule, other: Rule): boolean {
  return rule.yieldsTo !== "all" && (rule.yieldsTo?.includes(other.id) ?? false);
}

function overlap({ span: one }: RuleReport, { span: other }: RuleReport): boolean {
  return one.start < other.end && other.start < one.end;
}

function groupByNode(
  reports: readonly RuleReport[],
  nodesOf: (report: RuleReport) => readonly Node[],
): Map<Node, RuleReport[]> {
  const groups = new Map<Node, RuleReport[]>();
  for (const report of reports) {
    for (const node of nodesOf(report)) {
      const group = groups.get(node) ?? [];
      group.push(report);
      groups.set(node, group);
    }
  }
  return groups;
}
