import { describe, expect, it } from "vitest";
import { compareFile } from "../../bench/oracle/compare.ts";
import { chosenCodeOf } from "../../bench/oracle/compiler.ts";
import { formatReport, meetsTargets } from "../../bench/oracle/report.ts";
import { Tally } from "../../bench/oracle/tally.ts";
import { Model } from "../../src/semantics/model.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { repositoryOf } from "../support/repository.ts";

const CODE = `class A { void M(List<Vendor.Row> rows) { _ = Math.Max(1, 2); _ = rows; _ = 1 << 4; } }`;
const repository = repositoryOf({ "A.cs": CODE });
const file = repository.parse("A.cs");

/** Holds the model against what the compiler is made to say of the last `text` in the code. */
function compare(text, said) {
  const start = CODE.lastIndexOf(text);
  const verdict = { start, end: start + text.length, kind: "Sample", ...said };
  return compareFile(new Model(repository), file, [verdict])[0];
}

const CALL = "Math.Max(1, 2)";
const MAX = "System.Math.Max(System.Int32, System.Int32)";

describe("comparing", () => {
  it.each([
    ["the same type and member", CALL, { type: "System.Int32", member: MAX }, "agrees"],
    ["another type", CALL, { type: "System.Int64", member: MAX }, "disagrees"],
    ["another overload", CALL, { type: "System.Int32", member: "System.Math.Max()" }, "disagrees"],
    [
      "a parameter type that Roslyn lacks",
      CALL,
      { member: "System.Math.Max(?, System.Int32)" },
      "agrees",
    ],
    [
      "fewer parameters, of a type that Roslyn lacks",
      CALL,
      { member: "System.Math.Max(?)" },
      "disagrees",
    ],
    ["another constant", "1 << 4", { type: "System.Int32", constant: "8" }, "disagrees"],
    ["a constant that we lack", CALL, { type: "System.Int32", constant: "2" }, "unanswered"],
    ["a partly known type", "rows", { type: "System.Collections.Generic.List`1<R>" }, "unanswered"],
    ["a partly known type that is wrong", "rows", { type: "R[]" }, "disagrees"],
    ["a span with no node", "Max(1", { type: "System.Int32" }, "unanswered"],
  ])("%s", (_, text, said, outcome) => {
    expect(compare(text, said).outcome).toBe(outcome);
  });

  it("tells struct from class", () => {
    expect(compare(CALL, { category: "value" }).categoryAgrees).toBe(true);
    expect(compare(CALL, { category: "reference" }).categoryAgrees).toBe(false);
  });
});

describe("targets", () => {
  function tallyOf(counts) {
    const tally = new Tally();
    const verdict = { start: 0, end: 0, kind: "Sample" };
    for (const [outcome, count] of Object.entries(counts)) {
      tally.add(file, Array(count).fill({ verdict, outcome, cause: "why", categoryAgrees: true }));
    }
    return tally;
  }

  it.each([
    [{ agrees: 850, unanswered: 150 }, true],
    [{ agrees: 849, unanswered: 151 }, false],
    [{ agrees: 995, disagrees: 5 }, true],
    [{ agrees: 994, disagrees: 6 }, false],
    [{}, false],
  ])("%o meets them: %s", (counts, isMet) => {
    expect(meetsTargets(tallyOf(counts))).toBe(isMet);
  });

  it("lists causes with their places, and the totals last", () => {
    const report = formatReport(tallyOf({ agrees: 2, unanswered: 1 }), 5);
    expect(report).toMatch(
      /causes of unknown\n +1 {2}why\n +A\.cs:1\n\nTotals\n +answered +66\.66%/,
    );
  });
});

it("gives the compiler only the branches that we chose, at the same offsets", () => {
  const text = "#if A\nclass One { }\n#else\nclass Two { }\n#endif\n";
  const chosen = chosenCodeOf(parseSource("A.cs", text, { symbols: new Set() }));
  expect(chosen.trim()).toBe("class Two { }");
  expect(chosen.indexOf("Two")).toBe(text.indexOf("Two"));
});
