/** Lines `start` to `start + count - 1`, from 1. With no lines, `start` is the one after the gap. */
export interface LineRange {
  readonly start: number;
  readonly count: number;
}

/** Lines of the base that gave way to lines of the head, without context. */
export interface Hunk {
  readonly base: LineRange;
  readonly head: LineRange;
}

export type Side = keyof Hunk;

/** The index of the first hunk that ends after this line. */
export function firstHunkFrom(hunks: readonly Hunk[], side: Side, line: number): number {
  let low = 0;
  let high = hunks.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const range = hunks[middle]?.[side];
    if (range && range.start + range.count <= line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first of these lines that was added (at the head) or removed (at the base). */
export function firstChangedLine(
  hunks: readonly Hunk[],
  side: Side,
  { line, endLine = line }: { readonly line: number; readonly endLine?: number },
): number | undefined {
  for (let index = firstHunkFrom(hunks, side, line); index < hunks.length; index++) {
    const range = hunks[index]?.[side];
    if (!range || range.start > endLine) break;
    if (range.count > 0) return Math.max(range.start, line);
  }
  return undefined;
}

/** Where an unchanged line of the base is at the head. */
export function headLineOf(hunks: readonly Hunk[], baseLine: number): number | undefined {
  if (firstChangedLine(hunks, "base", { line: baseLine }) !== undefined) return undefined;
  const previous = hunks[firstHunkFrom(hunks, "base", baseLine) - 1];
  if (!previous) return baseLine;
  const { base, head } = previous;
  return baseLine + (head.start + head.count) - (base.start + base.count);
}

export function linesIn({ start, count }: LineRange): number[] {
  return Array.from({ length: count }, (_, offset) => start + offset);
}
