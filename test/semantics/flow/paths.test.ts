import { describe, expect, test } from "vitest";
import { assumptionsAt } from "../../../src/semantics/flow/conditions.ts";
import { canReach, graphAround } from "../../../src/semantics/flow/control-flow.ts";
import { isFeasible } from "../../../src/semantics/flow/feasibility.ts";
import { textOf } from "../../../src/syntax/navigation.ts";
import { markedMethod } from "./marked-code.ts";

function routeIn(body: string) {
  const { model, at } = markedMethod(body);
  const blocker = body.includes("/*x*/") ? at("x") : undefined;
  const route = {
    from: at("a"),
    to: at("b"),
    avoiding: (step) => !!blocker && step.node === blocker,
  };
  const graph = graphAround(model, route.from);
  return { reaches: canReach(graph, route), isFeasible: isFeasible(model, graph, route) };
}

describe("reachability", () => {
  test.each([
    ["yes", "/*a*/Work(); if (flag) /*b*/Work();"],
    ["no", "if (flag) /*a*/Work(); else /*b*/Work();"],
    ["yes", "while (Maybe()) { if (flag) /*b*/Work(); else /*a*/Work(); }"],
    ["no", "while (Maybe()) { /*b*/Work(); if (flag) { /*a*/Work(); break; } }"],
    ["no", "if (flag) { /*a*/Work(); Fail(); } /*b*/Work();"],
    ["no", "if (flag) { /*a*/Work(); Environment.Exit(1); } /*b*/Work();"],
    ["yes", "try { /*a*/Work(); return; } finally { /*b*/Work(); }"],
    ["no", "try { if (flag) { /*a*/Work(); return; } } finally { Work(); } /*b*/Work();"],
    ["yes", "switch (n) { case 1: /*b*/Work(); break; case 2: /*a*/Work(); goto case 1; }"],
    ["no", "/*a*/Work(); /*x*/Make(); /*b*/Work();"],
    ["yes", "/*a*/Work(); Work(flag && /*x*/Maybe()); /*b*/Work();"],
    ["yes", "/*a*/Work(); p?.Insert(0, /*x*/Make()); /*b*/Work();"],
    ["unknown", "/*a*/Work(); Action later = () => /*b*/Work();"],
  ])("%s: %s", (verdict, body) => expect(routeIn(body).reaches).toBe(verdict));
});

describe("feasibility", () => {
  test.each([
    "if (flag) /*a*/Work(); if (!flag) /*b*/Work();",
    "/*a*/Work(); if (flag) /*x*/Make(); if (flag && Maybe()) /*b*/Work();",
    "/*a*/Work(); if (items.Length > 0) /*x*/Make(); if (items.Length <= 0) return; /*b*/Work();",
    "var done = false; /*a*/Work(); if (Maybe()) { /*x*/Make(); done = true; } if (done) /*b*/Work();",
    "if (n == 1) /*a*/Work(); if (n == 2) /*b*/Work();",
    "var first = true; /*a*/Work(); foreach (var i in items) { if (!first) /*b*/Work(); /*x*/Make(); first = false; }",
  ])("a path that contradicts itself does not count: %s", (body) => {
    expect(routeIn(body)).toEqual({ reaches: "yes", isFeasible: "no" });
  });

  test.each([
    "if (flag) /*a*/Work(); flag = Maybe(); if (!flag) /*b*/Work();",
    "if (n == 1) /*a*/Work(); if (n != 2) /*b*/Work();",
  ])("a consistent one does: %s", (body) => expect(routeIn(body).isFeasible).toBe("yes"));
});

describe("assumptions", () => {
  test.each([
    ["if (flag && !Maybe()) /**/Work();", ["flag: true", "Maybe(): false"]],
    ["if (flag) return; /**/Work();", ["flag: false"]],
    ["if (flag || Maybe()) /**/Work();", []],
    ["if (flag) Work(); /**/Work();", []],
    ["for (var i = 0; i < 9; i++) /**/Work();", ["i < 9: true"]],
    ["for (var i = 0; i < 9; ) { i++; /**/Work(); }", []],
  ])("%s", (body, expected) => {
    const { model, at } = markedMethod(body);
    const held = assumptionsAt(model, at()).map(
      ({ subject, outcome }) => `${textOf(subject)}: ${outcome}`,
    );
    expect(held).toEqual(expected);
  });
});
