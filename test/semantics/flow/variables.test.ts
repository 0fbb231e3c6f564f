import { describe, expect, test } from "vitest";
import { variableEscapes } from "../../../src/semantics/flow/escape.ts";
import { isLiveAfter } from "../../../src/semantics/flow/liveness.ts";
import { isCaptured } from "../../../src/semantics/flow/uses.ts";
import { valuesOf } from "../../../src/semantics/flow/values.ts";
import { textOf } from "../../../src/syntax/navigation.ts";
import { markedMethod } from "./marked-code.ts";

describe("the values that a variable may hold", () => {
  test.each([
    ["var a = 1; var b = a; Work(/**/b);", ["1"]],
    ["var a = 1; a = 2; Work(/**/a);", ["2"]],
    ["var a = 1; if (flag) a = 2; Work(/**/a);", ["1", "2"]],
    ["var a = flag ? 1 : 2; Work(/**/a);", ["1", "2"]],
    ["int a, b; (a, b) = (1, 2); Work(/**/b);", ["2"]],
    ["var a = 1; a++; Work(/**/a);", ["a"]],
    ["var a = 1; Action set = () => a = 2; Work(/**/a);", ["a"]],
    ['if (flag) p = "a"; Work(/**/p);', ["p"]],
    ['_field = "a"; Work(/**/_field);', ['"a"']],
    ['_field = "a"; Work(); Work(/**/_field);', ["_field"]],
  ])("%s", (body, expected) => {
    const { model, at } = markedMethod(body);
    expect(
      valuesOf(model, at())
        .map((value) => textOf(value))
        .sort(),
    ).toEqual(expected);
  });
});

describe("liveness", () => {
  test.each([
    ["yes", "int a; /**/a = 1; if (flag) Work(a);"],
    ["no", "int a; /**/a = 1; a = 2; Work(a);"],
    ["yes", "var a = 0; while (flag) { Work(a); /**/a = 1; }"],
    ["yes", "var a = 0; try { /**/a = 1; Work(); a = 2; } catch { Work(a); }"],
    ["unknown", "var a = 0; Action show = () => Work(a); /**/a = 1;"],
  ])("%s: %s", (verdict, body) => {
    const { model, at, nameAt } = markedMethod(body);
    expect(isLiveAfter(model, model.symbolOf(nameAt()), at())).toBe(verdict);
  });
});

describe("capture and escape", () => {
  test.each([
    ["lock (/**/a) { a.ToString(); }", false, "no"],
    ["var b = /**/a; lock (b) { }", false, "no"],
    ["var b = /**/a; Work(b);", false, "yes"],
    ["Action show = () => /**/a.ToString();", true, "yes"],
    ["var query = from i in items where /**/a != null select i;", true, "yes"],
    ["/**/a.Unseen();", false, "unknown"],
  ])("%s", (body, captured, escapes) => {
    const { model, nameAt } = markedMethod(`var a = new object(); ${body}`);
    const variable = model.symbolOf(nameAt());
    expect(isCaptured(model, variable)).toBe(captured);
    expect(variableEscapes(model, variable)).toBe(escapes);
  });
});
