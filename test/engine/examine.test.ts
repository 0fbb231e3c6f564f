import { describe, expect, test } from "vitest";
import { examineFile } from "../../src/engine/examine.ts";
import { Model } from "../../src/semantics/model.ts";
import { descendantsOf } from "../../src/syntax/traversal.ts";
import { repositoryOf } from "../support/repository.ts";
import { examineSource, inMethod, ruleAgainstCalling, ruleOf } from "./examine-source.ts";

const bad = ruleAgainstCalling("Bad", "bad");
const reportEach = (kind) =>
  ruleOf("each", { on: { [kind]: (at, { report }) => report({ at, message: "here" }) } });
const rulesThatSpeak = (text, rules) => examineSource(text, rules).findings.map(({ rule }) => rule);

describe("a finding", () => {
  test("has its place, member and tokens", () => {
    const text = "namespace Shop;\nclass Cart {\n  void Add(Item a) { Bad( a, // why\n 1); }\n}";
    expect(examineSource(text, [bad]).findings).toEqual([
      {
        rule: "bad",
        level: "warning",
        path: "A.cs",
        line: 3,
        column: 22,
        endLine: 4,
        endColumn: 4,
        message: "bad",
        related: [],
        member: "Shop.Cart.Add(Item)",
        tokens: "Bad ( a , 1 )",
      },
    ]);
  });

  test.each([
    ["class C<T, U> { class D { int a, b = Bad(); } }", "C<,>.D.b"],
    [
      "class C { void M<T>(List< T > a, ref int[] b) { void L() => Bad(); } }",
      "C.M<>(List<T>,int[])",
    ],
    ["class C { int I.P { get => Bad(); } }", "C.I.P"],
    ["class C { int this[string key] => Bad(); }", "C.this[string]"],
    ["class C { C() { Bad(); } }", "C.C()"],
    ["class C { static C() { Bad(); } }", "C.C(static)"],
    ["class C { ~C() { Bad(); } }", "C.~C()"],
    ["class C { public static explicit operator int(C c) => Bad(); }", "C.explicit int(C)"],
    ["Bad();", "<top-level>"],
  ])("in %s belongs to %s", (text, member) => {
    expect(examineSource(text, [bad]).findings[0].member).toBe(member);
  });

  test.each([
    ["method", "class C { [A] void M() { } }", "M", 1],
    ["field", "class C { int _a = 1; }", "_a", 1],
    ["catch", inMethod("try { }", "catch (E e) // why", "{", "}"), "catch ( E e )", 3],
    ["foreach", inMethod("foreach (var a in b)", "  F();"), "foreach ( var a in b )", 2],
    ["switch", inMethod("switch (a)", "{ default: break; }"), "switch ( a )", 2],
  ])("on a %s underlines its name or head", (kind, text, tokens, endLine) => {
    expect(examineSource(text, [reportEach(kind)]).findings).toMatchObject([{ tokens, endLine }]);
  });

  test("is made once, and only in the file under review", () => {
    const method = (at, { model, report }) => {
      const [other] = descendantsOf(model.repository.parse("B.cs").root, "method");
      const related = [
        { at: other, note: "there" },
        { at: undefined, note: "in a library" },
      ];
      report({ at, message: "first", related });
      report({ at, message: "again" });
      report({ at: other, message: "elsewhere" });
    };
    const others = { "B.cs": "class B {\n[A]\nvoid N() { } }" };
    const { findings } = examineSource(inMethod(), [ruleOf("r", { on: { method } })], others);
    expect(findings).toMatchObject([
      { message: "first", related: [{ path: "B.cs", line: 3, message: "there" }] },
    ]);
  });
});

describe("a rule", () => {
  const repository = repositoryOf({ "A.cs": inMethod() });
  const request = { file: repository.parse("A.cs"), model: new Model(repository) };

  test("gets its level, and its options over its defaults", () => {
    const method = (at, { options, report }) => report({ at, message: JSON.stringify(options) });
    const rule = ruleOf("r", { options: { a: 1, b: 2 }, on: { method } });
    const { findings } = examineFile({
      ...request,
      rules: [{ rule, level: "error", options: { b: 3 } }],
    });
    expect(findings).toMatchObject([{ level: "error", message: '{"a":1,"b":3}' }]);
  });

  test("compares with the base only when there is one", () => {
    const method = (at, { baseModel, report }) =>
      report({ at, message: baseModel.repository.parse("A.cs").text });
    const rules = [{ rule: ruleOf("r", { onChange: { method } }), level: "note" }];
    const baseModel = new Model(repositoryOf({ "A.cs": "class Old { }" }));
    expect(examineFile({ ...request, rules }).findings).toEqual([]);
    expect(examineFile({ ...request, rules, baseModel }).findings).toMatchObject([
      { message: "class Old { }", comparesWithBase: true },
    ]);
  });

  const recurse = () => recurse() + 1;
  const quoteSource = () => JSON.parse("secret\n    at secret (secret.cs:1:1)");
  test.each([
    [quoteSource, /^SyntaxError at examine\.test\.ts:\d+$/],
    [recurse, /^RangeError at examine\.test\.ts:\d+$/],
  ])("that throws costs only its own findings", (fail, error) => {
    const call = (at, { report }) =>
      at.args.length > 0 ? fail() : report({ at, message: "lost" });
    const text = inMethod("Bad();", "Bad(1);", "Bad(2);");
    const { findings, crashes, coverage } = examineSource(text, [
      ruleOf("r", { on: { call } }),
      bad,
    ]);
    expect(findings.map(({ rule }) => rule)).toEqual(["bad", "bad", "bad"]);
    expect(crashes).toEqual([{ rule: "r", path: "A.cs", error: expect.stringMatching(error) }]);
    expect(coverage.rules).toEqual(["bad"]);
  });
});

describe("two rules on one mistake", () => {
  const meek = ruleAgainstCalling("Meek", "meek", { yieldsTo: ["bad"] });
  const meekest = ruleAgainstCalling("Meekest", "meekest", { yieldsTo: "all" });

  test.each([
    ["Bad(Meek());", ["bad"]],
    ["Meekest(Meek());", ["meek"]],
    ["Meekest(Meekest());", ["meekest", "meekest"]],
    ["F(Bad(), Meek());", ["bad", "meek"]],
    ["Bad(() => { Meek(); });", ["bad", "meek"]],
    ["Bad(Meek()); // sharp-edges-ignore bad", []],
  ])("in %s, these speak: %j", (statement, speakers) => {
    expect(rulesThatSpeak(inMethod(statement), [meekest, meek, bad])).toEqual(speakers);
  });

  test("a rule that is off silences none", () => {
    expect(rulesThatSpeak(inMethod("Bad(Meek());"), [meek])).toEqual(["meek"]);
  });

  test("two places that point at one declaration are one mistake", () => {
    const pointing = (at, { file, report }) =>
      report({ at, message: "", related: [{ at: file.root.members[0], note: "" }] });
    const speaker = ruleOf("speaker", { on: { return: pointing } });
    const rules = (yieldsTo) => [speaker, ruleOf("other", { on: { call: pointing }, yieldsTo })];
    const text = inMethod("F();", "return;");
    expect(rulesThatSpeak(text, rules(["speaker"]))).toEqual(["speaker"]);
    expect(rulesThatSpeak(text, rules("all"))).toEqual(["other", "speaker"]);
  });
});

describe("a test that provokes the fault", () => {
  test.each([
    "Assert.Throws<E>(() => Bad());",
    "await Assert.ThrowsAnyAsync<E>(async () => { await F(() => Bad()); });",
    "Assert.ThrowsException<E>((Action)(() => Bad()));",
    "Assert.Catch(delegate { Bad(); });",
    "Assert.That(() => Bad(), Throws.TypeOf<E>().With.Message);",
    "await Assert.That(() => Bad()).Throws<E>();",
    "ExceptionAssert.Throws<E>(() => Bad(), message);",
    "AssertThrows(() => Bad());",
    "var e = Record.Exception(() => Bad());",
    "Should.Throw<E>(() => Bad());",
    "cart.Invoking(c => c.Bad()).Should().Throw<E>();",
    "new Action(() => Bad()).ShouldThrow<E>();",
    "Action act = () => Bad(); act.Should().ThrowExactly<E>();",
    "var act = () => Bad(); Assert.Throws<E>(act);",
    "void Act() => Bad(); Assert.Throws<E>(Act);",
  ])("is left alone: %s", (statement) => {
    expect(rulesThatSpeak(inMethod(statement), [bad])).toEqual([]);
  });

  test.each([
    "Assert.Throws<E>(() => F(), Bad());",
    "Assert.DoesNotThrow(() => Bad());",
    "Assert.That(() => Bad(), Throws.Nothing);",
    "Action act = () => Bad(); act.Should().NotThrow();",
    "Action act = () => Bad(), other = F; other.Should().Throw<E>();",
    "stream.Catch(e => Bad());",
    "Guard.ThrowIfNull(() => Bad());",
  ])("is not this: %s", (statement) => {
    expect(rulesThatSpeak(inMethod(statement), [bad])).toEqual(["bad"]);
  });
});
