import type { Finding, RelatedLine } from "../engine/finding.ts";
import { firstChangedLine, firstHunkFrom, type Hunk } from "../source/hunks.ts";
import type { ExaminedFile } from "./analysis/protocol.ts";

const CONTEXT_LINES = 3;
const EFFECT_NOTE = "the effect is here";

type Line = Pick<RelatedLine, "path" | "line">;

/** The head's side of the changed files. */
export interface Diff {
  examined(path: string): Pick<ExaminedFile, "hunks" | "lineCount"> | undefined;
  textOf(line: Line): string;
}

/** The added line that explains a finding: its own, or else one that it names as related. */
export function addedLineOf(finding: Finding, diff: Diff): Line | undefined {
  for (const lines of [finding, ...finding.related]) {
    const line = firstChangedLine(diff.examined(lines.path)?.hunks ?? [], "head", lines);
    if (line !== undefined) return { path: lines.path, line };
  }
  return undefined;
}

/** Puts an introduced finding where the diff shows it. */
export function place<Found extends Finding>(finding: Found, diff: Diff): Found {
  const target = addedLineOf(finding, diff) ?? nearestShownLine(finding, diff);
  const isOwnFile = target.path === finding.path;
  if (isOwnFile && target.line === finding.line) return finding;

  const text = diff.textOf(target);
  const column = Math.max(text.search(/\S/), 0) + 1;
  const isOwnLine = isOwnFile && finding.line < target.line && target.line <= finding.endLine;
  if (isOwnLine) return { ...finding, line: target.line, column };

  const effect = { path: finding.path, line: finding.line, message: EFFECT_NOTE };
  const others = finding.related.filter((to) => to.path !== target.path || to.line !== target.line);
  const { fix, ...withoutFix } = finding;
  // The "this" and "here" of a message are not the line that the comment now sits on.
  const where = isOwnFile ? `on line ${finding.line}` : "in another file";
  const lead = finding.comparesWithBase ? "" : `After this change, ${where}: `;
  return {
    ...(withoutFix as Found),
    ...(isOwnFile && fix && { fix }),
    ...target,
    message: lead + finding.message,
    endLine: target.line,
    column,
    endColumn: Math.max(text.trimEnd().length + 1, column),
    related: [effect, ...others],
  };
}

function nearestShownLine({ path, line, comparesWithBase }: Finding, diff: Diff): Line {
  const { hunks = [], lineCount = line } = diff.examined(path) ?? {};
  const next = firstHunkFrom(hunks, "head", line);
  const [nearest] = hunks
    .slice(Math.max(next - 1, 0), next + 1)
    .map((hunk) => nearestIn(hunk, line, comparesWithBase === true))
    .sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
  return { path, line: Math.max(1, Math.min(nearest ?? line, lineCount)) };
}

/** An added line where the hunk has one, unless the rule itself chose its line from the change. */
function nearestIn({ head }: Hunk, line: number, prefersOwnLine: boolean): number {
  const margin = head.count === 0 || prefersOwnLine ? CONTEXT_LINES : 0;
  return Math.min(Math.max(line, head.start - margin), head.start + head.count - 1 + margin);
}
