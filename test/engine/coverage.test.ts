import { expect, test } from "vitest";
import { provesAbsence } from "../../src/engine/coverage.ts";
import { examineSource, ruleAgainstCalling } from "./examine-source.ts";

const { coverage } = examineSource(
  `class Cart
{
    void Whole() { }
    void Broken(Item item) { var a = ; }
    void Conditional()
    {
#if true
        Good();
#else
        Bad(1);
#endif
    }
#if false
    void Dropped() => Bad(2);
#endif
}`,
  [ruleAgainstCalling("Bad", "bad")],
);

test.each([
  ["a member that was examined", "Cart.Whole()", undefined, true],
  ["a member that does not exist", "Cart.Missing(Item)", undefined, true],
  ["a member of another type", "Shelf.Broken(Item)", undefined, true],
  ["a member with a parse error", "Cart.Broken(Item)", "Bad ( )", false],
  ["a member with a dropped branch", "Cart.Conditional()", undefined, false],
  ["a dropped branch that holds the tokens", "Cart.Conditional()", "Bad ( 1 )", false],
  ["a dropped branch that lacks them", "Cart.Conditional()", "Bad ( other )", true],
  ["a member in a dropped branch", "Cart.Dropped()", "Bad ( 2 )", false],
])("%s", (_, member, tokens, isProof) => {
  expect(provesAbsence(coverage, { rule: "bad", member, tokens })).toBe(isProof);
});

test("a rule that did not run proves nothing", () => {
  expect(provesAbsence(coverage, { rule: "off", member: "Cart.Whole()" })).toBe(false);
});

test("gaps are named with their lines", () => {
  expect(coverage.gaps[0]).toMatchObject({ line: 4, endLine: 4, reason: "syntaxError" });
});
