import { describe, expect, test } from "vitest";
import { insertAfter, replace } from "../../src/engine/edits.ts";
import { inMethod, ruleOf } from "../engine/examine-source.ts";
import { applyFixes } from "./harness/fixes.ts";
import { markersIn, withoutMarkers } from "./harness/markers.ts";
import { mismatches } from "./harness/mismatches.ts";
import { runRule } from "./harness/run-rule.ts";

function ruleFixing(build) {
  const call = (at, { report }) => {
    if (at.callee.name !== "Bad") return;
    report({ at, message: "it is bad", related: [{ at, note: "" }], fix: build(at) });
  };
  return ruleOf("bad", { on: { call } });
}

const rule = ruleFixing((call) => replace(call.callee, "Good"));
const filesOf = (...lines) => ({ "A.cs": inMethod(...lines) });

describe("the fixture harness", () => {
  test.each([
    [['Bad(); Bad(); // mark: a // expect // expect: "is bad", related a'], []],
    [["Bad(); // quiet: or so I thought"], ["A.cs:2: unexpected: it is bad"]],
    [["Good(); // expect"], ["A.cs:2: no finding"]],
    [['Bad(); // expect: "worse"'], ['A.cs:2: "worse" is not in: it is bad']],
    [
      ["Bad(); // expect: related a", "Good(); // mark: a"],
      ['A.cs:2: the mark "a" is not among the related lines [A.cs:2]'],
    ],
  ])("judges %j", (lines, faults) => {
    const files = filesOf(...lines);
    const findings = runRule(rule, { head: withoutMarkers(files) });
    expect(mismatches(findings, markersIn(files))).toEqual(faults);
  });

  test("fails on a parse error", () => {
    expect(() => runRule(rule, { head: filesOf("var a = ;") })).toThrow("does not parse");
  });

  test("shows what a rule throws", () => {
    const crashing = ruleFixing((call) => call.missing.name);
    expect(() => runRule(crashing, { head: filesOf("Bad();") })).toThrow("reading 'name'");
  });

  test("applies two fixes on one line", () => {
    expect(applyFixes(rule, { head: filesOf("Bad(); Bad();") })).toEqual(
      filesOf("Good(); Good();"),
    );
  });

  test("fails on a fix that leaves its finding", () => {
    const futile = ruleFixing((call) => insertAfter(call, " "));
    expect(() => applyFixes(futile, { head: filesOf("Bad();") })).toThrow("leaves its finding");
  });
});
