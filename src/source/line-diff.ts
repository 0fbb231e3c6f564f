import { diffArrays } from "diff/lib/diff/array.js";
import type { Hunk } from "./hunks.ts";

/** The search is quadratic in the edits. Past this many, all between the same ends is one hunk. */
const MAX_EDITS = 3000;

type LinePair = readonly [base: number, head: number];

/** Lines as git counts them, without their ends: a change of line ends changes no line. */
export function splitLines(text: string): string[] {
  const lines = text.split(/\r?\n/);
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

export function diffLines(base: readonly string[], head: readonly string[]): Hunk[] {
  const shorter = Math.min(base.length, head.length);
  let prefix = 0;
  while (prefix < shorter && base[prefix] === head[prefix]) prefix++;
  let suffix = 0;
  while (prefix + suffix < shorter && base.at(-1 - suffix) === head.at(-1 - suffix)) suffix++;
  const baseMiddle = base.slice(prefix, base.length - suffix);
  const headMiddle = head.slice(prefix, head.length - suffix);

  const hunks: Hunk[] = [];
  let [baseNext, headNext] = [0, 0];
  const end: LinePair = [baseMiddle.length, headMiddle.length];
  for (const [baseIndex, headIndex] of [...commonLines(baseMiddle, headMiddle), end]) {
    if (baseIndex > baseNext || headIndex > headNext) {
      hunks.push({
        base: { start: prefix + baseNext + 1, count: baseIndex - baseNext },
        head: { start: prefix + headNext + 1, count: headIndex - headNext },
      });
    }
    [baseNext, headNext] = [baseIndex + 1, headIndex + 1];
  }
  return hunks;
}

/** Lines that only one side has are set aside first, which keeps a large rewrite cheap. */
function commonLines(base: readonly string[], head: readonly string[]): LinePair[] {
  const baseIndexes = indexesShared(base, new Set(head));
  const headIndexes = indexesShared(head, new Set(base));
  const parts = diffArrays(
    baseIndexes.map((index) => base[index]),
    headIndexes.map((index) => head[index]),
    { maxEditLength: MAX_EDITS },
  );

  const pairs: LinePair[] = [];
  let [baseAt, headAt] = [0, 0];
  for (const { added, removed, count } of parts ?? []) {
    for (let offset = 0; offset < count && !added && !removed; offset++) {
      pairs.push([baseIndexes[baseAt + offset] ?? 0, headIndexes[headAt + offset] ?? 0]);
    }
    if (!added) baseAt += count;
    if (!removed) headAt += count;
  }
  return pairs;
}

function indexesShared(lines: readonly string[], others: ReadonlySet<string>): number[] {
  return lines.flatMap((line, index) => (others.has(line) ? index : []));
}
