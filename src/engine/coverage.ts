import { positionOf } from "../syntax/lines.ts";
import type { Node, Span } from "../syntax/nodes/index.ts";
import type { SourceFile } from "../syntax/source-file.ts";
import { declarationsIn, memberNameAt, TOP_LEVEL } from "./members.ts";

/** Code that no rule saw. */
export interface Gap {
  readonly line: number;
  readonly endLine: number;
  readonly reason: "syntaxError" | "tooDeep" | "droppedBranch";
  /** The innermost parsed declaration around it. */
  readonly member: string;
  /** The words in it, which tell what it could hide. */
  readonly names: readonly string[];
}

/** What was examined in full. A finding that is missing proves something only inside this. */
export interface Coverage {
  /** The rules that ran to the end. */
  readonly rules: readonly string[];
  readonly members: readonly string[];
  readonly gaps: readonly Gap[];
}

export interface SoughtFinding {
  readonly rule: string;
  readonly member: string;
  /** When known, a dropped `#if` branch that lacks these tokens is no obstacle. */
  readonly tokens?: string | undefined;
}

export function coverageOf(
  file: SourceFile,
  rules: readonly string[],
  listsMembers: boolean,
): Coverage {
  const declarations = declarationsIn(file).filter(({ kind }) => kind !== "unparsedMember");
  function gapAt(span: Span, reason: Gap["reason"]): Gap {
    const holder = declarations.findLast((node) => holds(node, span));
    return {
      line: positionOf(file, span.start).line,
      endLine: positionOf(file, Math.max(span.start, span.end - 1)).line,
      reason,
      member: holder ? memberNameAt(holder) : "",
      names: [...new Set(wordsOf(file.text.slice(span.start, span.end)))],
    };
  }
  return {
    rules,
    members: listsMembers ? declarations.map(memberNameAt) : [],
    gaps: [
      ...file.unparsedMembers.map((member) => gapAt(member, member.reason)),
      ...file.droppedBranches.map((branch) => gapAt(branch, "droppedBranch")),
    ],
  };
}

/** Whether the rule examined the member in full, or the member certainly does not exist. */
export function provesAbsence(coverage: Coverage, sought: SoughtFinding): boolean {
  if (!coverage.rules.includes(sought.rule)) return false;
  const { member } = sought;
  const flaggedWords = wordsOf(sought.tokens ?? "");
  const suspects = coverage.gaps.filter(
    (gap) =>
      gap.reason !== "droppedBranch" || flaggedWords.every((word) => gap.names.includes(word)),
  );
  if (coverage.members.includes(member)) return !suspects.some((gap) => gap.member === member);
  return !suspects.some((gap) => couldDeclare(gap, member));
}

function couldDeclare(gap: Gap, member: string): boolean {
  if (member === TOP_LEVEL) return gap.member === "";
  // Parameter types are no part of the name: Shop.Cart.Add(Item) is declared by the word Add.
  const name = wordsOf(member.split(/[([]/)[0] ?? "").at(-1);
  return member.startsWith(gap.member) && (name === undefined || gap.names.includes(name));
}

function holds(outer: Node, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}_][\p{L}\p{N}_]*/gu) ?? [];
}
