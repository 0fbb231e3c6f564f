export type Side = "LEFT" | "RIGHT";

/** A line that a diff shows. An added line has no `LEFT` number, a deleted one no `RIGHT`. */
export type DiffLine = Readonly<Partial<Record<Side, number>>> & {
  readonly text: string;
  /** Lines below the file's first hunk header. */
  readonly position: number;
};

export interface Hunk {
  readonly header: string;
  readonly lines: DiffLine[];
}

export interface ChangedFile {
  readonly path: string;
  readonly previousPath: string;
  readonly status: string;
  readonly sha: string;
  readonly additions: number;
  readonly deletions: number;
  /** Undefined for a binary file, a pure rename or a change of mode. */
  readonly patch: string | undefined;
}

const STATUSES: Record<string, string> = {
  A: "added",
  D: "removed",
  M: "modified",
  R: "renamed",
  T: "changed",
};

/** Reads the output of `git diff-tree -z --raw --patch`. */
export function parseDiff(output: string): ChangedFile[] {
  const rawEnd = output.indexOf("\0\0");
  if (rawEnd < 0) return [];
  const fields = output.slice(0, rawEnd).split("\0").reverse();
  const sections = `\n${output.slice(rawEnd + 2, -1)}`.split("\ndiff --git ").slice(1).reverse();

  const files: ChangedFile[] = [];
  for (let entry = fields.pop(); entry; entry = fields.pop()) {
    const [, , oldSha = "", newSha = "", score = ""] = entry.split(" ");
    const letter = score.charAt(0);
    const previousPath = fields.pop() ?? "";
    // Git prints a file that became a link as a deletion and then an addition.
    if (letter === "T") sections.pop();
    const patch = hunksOf(sections.pop() ?? "");
    files.push({
      path: letter === "R" ? (fields.pop() ?? "") : previousPath,
      previousPath,
      status: STATUSES[letter] ?? "changed",
      sha: letter === "D" ? oldSha : newSha,
      additions: patch?.match(/\n\+/g)?.length ?? 0,
      deletions: patch?.match(/\n-/g)?.length ?? 0,
      patch,
    });
  }
  return files;
}

function hunksOf(section: string): string | undefined {
  const start = section.indexOf("\n@@ ");
  return start < 0 ? undefined : section.slice(start + 1);
}

export function parseHunks(patch: string): Hunk[] {
  const hunks: Hunk[] = [];
  let left = 0;
  let right = 0;
  for (const [position, text] of patch.split("\n").entries()) {
    const header = /^@@ -(\d+)(?:,\d+)? \+(\d+)/.exec(text);
    if (header) {
      [left, right] = [Number(header[1]), Number(header[2])];
      hunks.push({ header: text, lines: [] });
    } else if (!text.startsWith("\\")) {
      const LEFT = text.startsWith("+") ? undefined : left++;
      const RIGHT = text.startsWith("-") ? undefined : right++;
      hunks.at(-1)?.lines.push({ text, position, LEFT, RIGHT });
    }
  }
  return hunks;
}

/** Where a line of the old file stands in the new one; undefined if it was changed or deleted. */
export function followLine(file: ChangedFile | undefined, line: number): number | undefined {
  if (!file) return line;
  if (file.status !== "modified" || file.patch === undefined) return undefined;
  let shift = 0;
  for (const { LEFT, RIGHT } of parseHunks(file.patch).flatMap((hunk) => hunk.lines)) {
    if (LEFT === line) return RIGHT;
    if (LEFT !== undefined && LEFT > line) break;
    if (LEFT === undefined) shift++;
    if (RIGHT === undefined) shift--;
  }
  return line + shift;
}
