import { positionOf } from "../syntax/lines.ts";
import { enclosing, fileOf } from "../syntax/navigation.ts";
import type { Node, Span } from "../syntax/nodes/index.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { flaggedSpanOf } from "./flagged-span.ts";
import { relatedNodesOf, type RuleReport } from "./reports.ts";
import { equivalentIdsOf, type Rule } from "./rule.ts";
import { statementAround } from "./statement-around.ts";
import { attributeDirectivesIn } from "./suppression/attributes.ts";
import { ourDirectivesIn, resharperDirectivesIn } from "./suppression/comments.ts";
import { type Directive, EVERY_ID, type SuppressionForm } from "./suppression/directive.ts";
import { pragmaDirectivesIn } from "./suppression/pragmas.ts";

/** A comment, pragma or attribute that switches rules off. */
export interface Suppression {
  readonly path: string;
  readonly line: number;
  readonly form: SuppressionForm;
  /** Our ids, also where the source names another analyzer's. */
  readonly rules: readonly string[];
  readonly reason?: string;
}

const directivesByFile = new WeakMap<SourceFile, readonly Directive[]>();

function directivesIn(file: SourceFile): readonly Directive[] {
  const directives = directivesByFile.get(file) ?? [
    ...ourDirectivesIn(file),
    ...resharperDirectivesIn(file),
    ...pragmaDirectivesIn(file),
    ...attributeDirectivesIn(file),
  ];
  directivesByFile.set(file, directives);
  return directives;
}

export function suppressionsIn(file: SourceFile, rules: readonly Rule[]): Suppression[] {
  const byOffset = new Map<number, Suppression>();
  for (const directive of directivesIn(file).toSorted((a, b) => a.offset - b.offset)) {
    const { offset, form, reason } = directive;
    const ids = rules.filter((rule) => concerns(directive, rule)).map(({ id }) => id);
    if (ids.length === 0) continue;
    byOffset.set(offset, {
      path: file.path,
      line: positionOf(file, offset).line,
      form,
      rules: [...new Set([...(byOffset.get(offset)?.rules ?? []), ...ids])],
      ...(reason !== undefined && { reason }),
    });
  }
  return [...byOffset.values()];
}

/** The reports that the source has switched off, in the order given. */
export function suppressedAmong(reports: readonly RuleReport[], file: SourceFile): Set<RuleReport> {
  if (reports.length === 0) return new Set();
  const directives = directivesIn(file);
  const used = new Set<Directive>();
  const silenced = new Set<RuleReport>();
  for (const report of reports) {
    const matching = directives.filter((one) => silences(one, one.covers, report));
    for (const directive of matching) used.add(directive);
    if (matching.length > 0 || isSuppressedElsewhere(report)) silenced.add(report);
  }

  const spare = directives.filter((directive) => directive.fallback && !used.has(directive));
  const isSuppressed = (report: RuleReport): boolean =>
    silenced.has(report) || spare.some((one) => silences(one, one.fallback ?? one.covers, report));
  return new Set(reports.filter(isSuppressed));
}

function silences(directive: Directive, scope: Span, report: RuleReport): boolean {
  return reaches(directive, scope, report.at, report.span) && concerns(directive, report.rule);
}

function reaches(directive: Directive, scope: Span, node: Node, span: Span): boolean {
  if (span.start < scope.end && scope.start < span.end) return true;
  if (!directive.isLineBased || scope.start > span.start) return false;
  const { start } = statementAround(node);
  return scope.start <= start && start < scope.end;
}

function concerns({ id, form }: Directive, rule: Rule): boolean {
  const equivalents = equivalentIdsOf(rule);
  if (id !== EVERY_ID) return id === rule.id || isAmong(id, equivalents);
  // A bare pragma or "ReSharper disable All" covers every equivalent. Our own form names its rules.
  return form !== "comment" && form !== "fileComment" && equivalents.length > 0;
}

function isAmong(id: string, equivalents: readonly string[] = []): boolean {
  return equivalents.some((equivalent) => equivalent.toLowerCase() === id);
}

/**
 * Our comment may be posted on a related line, when that is the one a change added, so our own id
 * counts there. Other analyzers raise some diagnostics there, or on the enclosing declaration.
 */
function isSuppressedElsewhere(report: RuleReport): boolean {
  const { rule, at } = report;
  const isOurs = ({ id, form }: Directive): boolean => form === "comment" && id === rule.id;
  const isTheirs = ({ id }: Directive): boolean => isAmong(id, rule.equivalentsElsewhere);
  const related = relatedNodesOf(report);
  const owner = enclosing(at, "method", "localFunction", "accessor", "typeDeclaration");
  return (
    related.some((node) => fileOf(node) === fileOf(at) && isSwitchedOffAt(node, isOurs)) ||
    [...related, ...(owner ? [owner] : [])].some((node) => isSwitchedOffAt(node, isTheirs))
  );
}

function isSwitchedOffAt(node: Node, counts: (directive: Directive) => boolean): boolean {
  return directivesIn(fileOf(node)).some(
    (directive) =>
      counts(directive) && reaches(directive, directive.covers, node, flaggedSpanOf(node)),
  );
}
