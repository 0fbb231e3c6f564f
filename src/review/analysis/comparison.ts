import { type Hunk, linesIn, type Side } from "../../source/hunks.ts";
import { diffLines, splitLines } from "../../source/line-diff.ts";
import { Multimap } from "../../source/multimap.ts";
import { hasConditionals } from "../../syntax/conditions/symbol-choice.ts";
import { chooseSymbolSets } from "../../syntax/preprocessor.ts";
import type { AddedSuppression } from "../result.ts";

/** The two sides of one changed file. */
export interface Comparison {
  readonly hunks: readonly Hunk[];
  /** The same for both sides, and between them keeping the changed lines. Empty without `#if`. */
  readonly symbolSets: readonly ReadonlySet<string>[];
  /** The added lines whose text was not just removed elsewhere, or at another indentation. */
  readonly newLines: ReadonlySet<number>;
}

export function compare(texts: Readonly<Record<Side, string>>): Comparison {
  const lines = { base: splitLines(texts.base), head: splitLines(texts.head) };
  const hunks = diffLines(lines.base, lines.head);
  const changed = (side: Side) => hunks.flatMap((hunk) => linesIn(hunk[side]));
  const versions = (["head", "base"] as const)
    .filter((side) => hasConditionals(texts[side]))
    .map((side) => ({ text: texts[side], preferredLines: changed(side) }));

  const removed = new Multimap<string | undefined, number>();
  for (const line of changed("base")) removed.add(lines.base[line - 1]?.trim(), line);
  const isNew = (line: number) => removed.get(lines.head[line - 1]?.trim())?.pop() === undefined;
  return {
    hunks,
    symbolSets: versions.length > 0 ? chooseSymbolSets(versions) : [],
    newLines: new Set(changed("head").filter(isNew)),
  };
}

export function addedAmong(
  suppressions: readonly AddedSuppression[],
  comparison: Comparison | undefined,
): AddedSuppression[] {
  return suppressions.filter(({ line }) => comparison?.newLines.has(line));
}
