import type { LineFix } from "../../../src/engine/finding.ts";
import type { Rule } from "../../../src/engine/rule.ts";
import type { Files } from "../../../tools/catalogue/fixtures.ts";
import { runRule, type Subject } from "./run-rule.ts";

/** Fixes that share a line are applied one a round, as a person would take suggestions. */
const MAX_ROUNDS = 4;

/** The files that the rule's fixes change. Throws when a fixed file still has a fixed finding. */
export function applyFixes(rule: Rule, subject: Subject): Files {
  let findings = runRule(rule, subject);
  const unfixable = findings.filter(({ fix }) => !fix).length;
  const fixed: Record<string, string> = {};
  for (let round = 0; round < MAX_ROUNDS && findings.some(({ fix }) => fix); round++) {
    for (const [path, text] of Object.entries({ ...subject.head, ...fixed })) {
      const fixes = findings.flatMap((one) => (one.path === path && one.fix) || []);
      if (fixes.length > 0) fixed[path] = withFixes(text, fixes);
    }
    findings = runRule(rule, { ...subject, head: { ...subject.head, ...fixed } });
  }
  if (findings.length > unfixable || findings.some(({ fix }) => fix)) {
    const places = findings.map(({ path, line }) => `${path}:${line}`).join(", ");
    throw new Error(`A fix leaves its finding, or makes one. After the fixes: ${places}`);
  }
  return fixed;
}

function withFixes(text: string, fixes: readonly LineFix[]): string {
  const lines = text.split(/(?<=\n)/);
  let untouchedBelow = Infinity;
  for (const fix of fixes.toSorted((a, b) => b.line - a.line)) {
    if (fix.endLine >= untouchedBelow) continue;
    const lineEnd = /\r?\n$/.exec(lines[fix.endLine - 1])?.[0] ?? "";
    lines.splice(fix.line - 1, fix.endLine - fix.line + 1, fix.text && fix.text + lineEnd);
    untouchedBelow = fix.line;
  }
  return lines.join("");
}
