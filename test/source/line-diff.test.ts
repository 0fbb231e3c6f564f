import fc from "fast-check";
import { expect, it } from "vitest";
import { firstChangedLine, headLineOf } from "../../src/source/hunks.ts";
import { diffLines, splitLines } from "../../src/source/line-diff.ts";

it("gives hunks without context", () => {
  expect(diffLines("abcde".split(""), "axyce".split(""))).toEqual([
    { base: { start: 2, count: 1 }, head: { start: 2, count: 2 } },
    { base: { start: 4, count: 1 }, head: { start: 5, count: 0 } },
  ]);
});

it("does not count line ends", () => {
  expect(diffLines(splitLines("a\r\nb\r\n"), splitLines("a\nb"))).toEqual([]);
});

it("maps every kept line to an equal one, and calls all the others added", () => {
  const lines = fc.array(fc.constantFrom(..."abcdef".split("")), { maxLength: 20 });
  const property = fc.property(lines, lines, (base, head) => {
    const hunks = diffLines(base, head);
    const kept = base.flatMap((text, index) => {
      const line = headLineOf(hunks, index + 1);
      if (line !== undefined) expect(head[line - 1]).toBe(text);
      return line ?? [];
    });
    const notAdded = head
      .map((_, index) => index + 1)
      .filter((line) => firstChangedLine(hunks, "head", { line }) === undefined);
    expect(kept).toEqual(notAdded);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it("gives up on a shuffle that is too long to search, as one hunk", () => {
  const base = Array.from({ length: 4000 }, (_, index) => String(index));
  const whole = { start: 1, count: 4000 };
  expect(diffLines(base, base.toReversed())).toEqual([{ base: whole, head: whole }]);
});
