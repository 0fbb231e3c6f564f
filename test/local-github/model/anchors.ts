import { followLine, parseHunks, type ChangedFile, type Side } from "../git/diff.ts";
import type { Anchor, ReviewComment } from "./comments.ts";
import type { Limits } from "./site.ts";

/** Where a comment asks to sit, in the API's own words. */
export interface Placement {
  readonly path: string;
  readonly line?: number;
  readonly side?: Side;
  readonly start_line?: number;
  readonly start_side?: Side;
  readonly position?: number;
}

export function shownPatch(file: ChangedFile, limits: Limits): string | undefined {
  return file.additions + file.deletions > limits.patchLines ? undefined : file.patch;
}

/** The anchor of a new comment in the diff of `commitId`, or GitHub's reason for refusing it. */
export function anchor(
  placement: Placement,
  commitId: string,
  files: readonly ChangedFile[],
  limits: Limits,
): Anchor | string {
  const { path, side = "RIGHT", start_line: startLine, start_side: startSide = side } = placement;
  const file = files.slice(0, limits.listedFiles).find((candidate) => candidate.path === path);
  if (!file) return "Path could not be resolved";
  if (shownPatch(file, limits) !== file.patch) return `Diff entry ${path} diff is too large`;

  for (const { header, lines } of parseHunks(file.patch ?? "")) {
    const end = lines.findIndex((shown) =>
      placement.line === undefined
        ? shown.position === placement.position
        : shown[side] === placement.line,
    );
    const last = lines[end];
    if (!last) continue;
    if (startLine !== undefined) {
      const start = lines.findIndex((shown) => shown[startSide] === startLine);
      if (start < 0) {
        return "Pull request review thread start line must be part of the same hunk as the line.";
      }
      if (start >= end) return "Pull request review thread start line must precede the end line.";
    }
    const shownSide = last[side] === undefined ? "LEFT" : side;
    return {
      commitId,
      path,
      side: shownSide,
      line: last[shownSide] ?? 0,
      startLine: startLine ?? null,
      position: last.position,
      diffHunk: [header, ...lines.slice(0, end + 1).map((shown) => shown.text)].join("\n"),
    };
  }
  return "Line could not be resolved";
}

/**
 * Where a comment stands at `head`. It is outdated once one of its lines has changed, its file was
 * renamed, or the pull request's diff no longer shows the place.
 */
export async function follow(
  { pull, original }: Pick<ReviewComment, "pull" | "original">,
  head: { readonly sha: string; readonly files: readonly ChangedFile[] },
): Promise<Partial<Pick<ReviewComment, "commitId" | "line" | "startLine">>> {
  const { git, site } = pull.repository;
  const { path, side, line, startLine } = original;
  const pushed = side === "RIGHT" ? await git.diff(original.commitId, head.sha) : [];
  const file = pushed.find((candidate) => candidate.previousPath === path);

  const first = startLine ?? line;
  const moved = Array.from({ length: Math.max(line - first, 0) + 1 }, (_, index) =>
    followLine(file, line - index),
  );
  const [now] = moved;
  const shown =
    typeof anchor({ path, side, line: now }, head.sha, head.files, site.limits) !== "string";
  if (!shown || moved.includes(undefined)) return { line: null, startLine: null };
  return { commitId: head.sha, line: now, startLine: startLine === null ? null : moved.at(-1) };
}
