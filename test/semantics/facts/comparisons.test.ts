import { expect, test } from "vitest";
import { equatedIn } from "../../../src/semantics/facts/expressions/comparisons.ts";
import { textOf } from "../../../src/syntax/navigation.ts";
import { markedFile } from "../flow/marked-code.ts";

function pairsIn(comparison) {
  const { model, at } = markedFile(`
    class Loose { public bool Equals(string other) => true; }
    class C { bool M(string a, string b, Loose loose) => /**/${comparison}; }`);
  return equatedIn(model, at()).map((sides) => sides.map((side) => textOf(side)).join(" "));
}

test.each([
  "a == b",
  "a != b",
  "a.Equals(b)",
  "a.Equals(b, StringComparison.Ordinal)",
  "string.Equals(a, b, StringComparison.Ordinal)",
  "ReferenceEquals(a, b)",
])("%s equates its two sides, each first in turn", (comparison) => {
  expect(pairsIn(comparison)).toEqual(["a b", "b a"]);
});

test.each(["a.Length < b.Length", "a.StartsWith(b)", "loose.Equals(a)", "Equals(a)"])(
  "%s equates nothing that we can name",
  (comparison) => {
    expect(pairsIn(comparison)).toEqual([]);
  },
);
