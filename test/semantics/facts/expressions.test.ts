import { describe, expect, test } from "vitest";
import { loopCounting } from "../../../src/semantics/facts/numbers/counted-loops.ts";
import { isSameValue } from "../../../src/semantics/facts/expressions/same-value.ts";
import { textOf } from "../../../src/syntax/navigation.ts";
import { markedMethod } from "../flow/marked-code.ts";

describe("same value", () => {
  test.each([
    [true, "_field.Length", "this._field.Length"],
    [true, "items[0] + 1", "items[(0)]+1"],
    [true, "p is { Length: > 0 }", "p is {Length:>0}"],
    [false, "items[0]", "items[1]"],
    [false, "n + 1", "n - 1"],
    [false, "p is { Length: > 0 }", "p is { Length: < 0 }"],
    [false, "Make()", "Make()"],
  ])("%s: %s and %s", (expected, left, right) => {
    const { model, at } = markedMethod(`Work(/*a*/${left}); Work(/*b*/${right});`);
    expect(isSameValue(model, at("a"), at("b"))).toBe(expected);
  });
});

describe("counted loops", () => {
  test.each([
    ["for (var i = 0; i < 9 && flag; i++) Work(/**/i);", "0", 1n, "< 9", false],
    ["int i; for (i = 8; 0 <= i; i = i - 2) Work(/**/i);", "8", -2n, ">= 0", false],
    ["for (var i = 1; i != 64; i *= 2) { Work(/**/i); i++; }", "1", undefined, "!= 64", true],
  ])("%s", (body, start, step, bound, isWrittenInBody) => {
    const { model, at } = markedMethod(body);
    const counted = loopCounting(model, at());
    expect(counted).toMatchObject({ step, isWrittenInBody });
    expect(textOf(counted.start)).toBe(start);
    expect(counted.bounds.map(({ operator, limit }) => `${operator} ${textOf(limit)}`)).toEqual([
      bound,
    ]);
  });
});
