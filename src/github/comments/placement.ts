import type { Finding } from "../../engine/finding.ts";
import type { DiffEntry } from "../reading/diff.ts";

/** Lines of the head's file, both ends included. */
interface LineRange {
  readonly first: number;
  readonly last: number;
}

export interface Placement extends LineRange {
  /** A suggestion replaces exactly the commented lines, so these must be the fix's lines. */
  readonly coversFix: boolean;
}

const HUNK_HEADER = /(?:^|\n)@@ -\d+(?:,\d+)? \+(\d+)(?:,(\d+))? @@/g;

/** Where GitHub takes a comment: one that lies outside every hunk fails the whole review. */
export class CommentableLines {
  private readonly hunks: ReadonlyMap<string, readonly LineRange[]>;

  constructor(entries: readonly DiffEntry[]) {
    this.hunks = new Map(entries.map(({ filename, patch }) => [filename, hunksOf(patch ?? "")]));
  }

  place(finding: Finding): Placement | undefined {
    const { fix, line } = finding;
    if (fix === undefined || line < fix.line || line > fix.endLine) return this.placeLine(finding);
    const range = { first: fix.line, last: fix.endLine };
    return this.isInOneHunk(finding.path, range)
      ? { ...range, coversFix: true }
      : this.placeLine(finding);
  }

  /** Places the comment on the finding's line alone. */
  placeLine({ path, line, fix }: Finding): Placement | undefined {
    const range = { first: line, last: line };
    const coversFix = fix?.line === line && fix.endLine === line;
    return this.isInOneHunk(path, range) ? { ...range, coversFix } : undefined;
  }

  /** How many lines of the file the diff shows. */
  countIn(path: string): number {
    return (this.hunks.get(path) ?? []).reduce((sum, hunk) => sum + hunk.last - hunk.first + 1, 0);
  }

  private isInOneHunk(path: string, { first, last }: LineRange): boolean {
    return this.hunks.get(path)?.some((hunk) => hunk.first <= first && last <= hunk.last) ?? false;
  }
}

function hunksOf(patch: string): LineRange[] {
  return [...patch.matchAll(HUNK_HEADER)].map(([, start, length = "1"]) => ({
    first: Number(start),
    last: Number(start) + Number(length) - 1,
  }));
}
