import type { Span } from "./nodes/index.ts";
import type { SourceFile } from "./source-file.ts";

/** Both count from 1; columns are UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

type Lines = Pick<SourceFile, "text" | "lineStarts">;

/** Only a line feed starts a line, as in git: a comment must land on the line of the diff. */
export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let feed = text.indexOf("\n"); feed >= 0; feed = text.indexOf("\n", feed + 1)) {
    starts.push(feed + 1);
  }
  return starts;
}

export function positionOf({ lineStarts }: Pick<Lines, "lineStarts">, offset: number): Position {
  let low = 0;
  let high = lineStarts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((lineStarts[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: offset - (lineStarts[low] ?? 0) + 1 };
}

/** The text of a line, without its line end. */
export function lineSpan({ text, lineStarts }: Lines, line: number): Span {
  const start = lineStarts[line - 1] ?? text.length;
  const next = lineStarts[line];
  if (next === undefined) return { start, end: text.length };
  return { start, end: text[next - 2] === "\r" ? next - 2 : next - 1 };
}
