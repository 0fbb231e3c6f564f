import type { Finding, LineFix } from "../engine/finding.ts";
import { LEVELS, type Level } from "../engine/rule.ts";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as "2 errors", for each level that occurs, gravest first. */
export function countsByLevel(findings: readonly Finding[]): { level: Level; text: string }[] {
  return LEVELS.toReversed().flatMap((level) => {
    const count = findings.filter((finding) => finding.level === level).length;
    return count === 0 ? [] : { level, text: counted(count, level) };
  });
}

export function linesOf({ line, endLine }: LineFix): string {
  return line === endLine ? `line ${line}` : `lines ${line} to ${endLine}`;
}
