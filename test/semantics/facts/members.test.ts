import { describe, expect, test } from "vitest";
import { codeOf, isIterator } from "../../../src/semantics/facts/members/bodies.ts";
import { isSetByConstructor } from "../../../src/semantics/facts/construction/construction.ts";
import { isInExpressionTree } from "../../../src/semantics/facts/expressions/expression-trees.ts";
import { nullResultsOf, returnsFreshObject } from "../../../src/semantics/facts/members/results.ts";
import { storageOf } from "../../../src/semantics/facts/structs/storage.ts";
import { effectOnThis } from "../../../src/semantics/facts/structs/this-effects.ts";
import { markedFile, markedMethod } from "../flow/marked-code.ts";

function calledMember(type: string, members: string) {
  const { model, at } = markedFile(
    `${type} T { int _n; int[] _all; ${members} void Use() => /**/M(); }`,
  );
  return { model, member: model.symbolOf(at()) };
}

describe("effect on this", () => {
  test.each([
    ["writes", "void M() => _n++;"],
    ["writes", "void M() => (_n, _) = (1, 2);"],
    ["writes", "void M() => Other(); void Other() { if (_n > 0) M(); _n = 1; }"],
    ["writes", 'void M() => int.TryParse("1", out _n);'],
    ["writes", "int P { set => _n = value; } void M() => P = 1;"],
    ["none", "void M() => _all[0] = 1;"],
    ["none", "void M() { var copy = this; copy._n = 1; }"],
    ["none", "int P { set => _all[0] = value; } void M() => P = 1;"],
    ["none", "async void M() => _n++;"],
    ["unknown", "void M() => Vendor.Use(ref _n);"],
  ])("%s: %s", (kind, members) => {
    const { model, member } = calledMember("struct", members);
    expect(effectOnThis(model, member).kind).toBe(kind);
  });
});

describe("storage", () => {
  test.each([
    ["variable", "array[0]"],
    ["variable", "span[0]"],
    ["temporary", "list[0]"],
    ["temporary", "Property"],
    ["readonly", "_fixed"],
    ["readonly", "_fixed.Item1"],
    ["unknown", "Vendor.Value"],
  ])("%s: %s", (kind, expression) => {
    const { model, at } = markedFile(`class C { readonly (Guid, int) _fixed; Guid Property { get; }
      object M(Guid[] array, Span<Guid> span, List<Guid> list) => /**/${expression}; }`);
    expect(storageOf(model, at()).kind).toBe(kind);
  });
});

describe("results", () => {
  test.each([
    ["yes", "int[] M() => _all.ToArray();"],
    ["yes", "List<int> M() { var all = new List<int>(); all.Add(1); return all; }"],
    ["no", "int[] M() => _all;"],
    ["unknown", "int[] M() { var all = new int[1]; _all = all; return all; }"],
    ["unknown", "public virtual int[] M() => [];"],
  ])("fresh, %s: %s", (verdict, members) => {
    const { model, member } = calledMember("class", members);
    expect(returnsFreshObject(model, member)).toBe(verdict);
  });

  test.each([
    [1, 'string M() => _n > 0 ? null : "";'],
    [0, 'string M() { Func<string> none = () => { return null; }; return ""; }'],
  ])("%i null results: %s", (count, members) => {
    const { model, member } = calledMember("class", members);
    expect(nullResultsOf(model, member).returns).toHaveLength(count);
  });

  test.each([
    ["yes", "IEnumerable<int> M() { yield break; }"],
    ["no", "IEnumerable<int> M() { return Inner(); IEnumerable<int> Inner() { yield break; } }"],
  ])("iterator, %s: %s", (verdict, members) => {
    const { model, member } = calledMember("class", members);
    expect(isIterator(model, codeOf(member))).toBe(verdict);
  });
});

describe("what a constructor chain assigns", () => {
  test.each([
    ["no", "class T { public object P; }"],
    ["no", "class T : Vendor.Base { public object P = null; }"],
    ["yes", "class T { public object P = new(); }"],
    ["yes", "class T { public object P; public T() : this(1) { } T(int n) => P = n; }"],
    ["no", "class T { public object P; public T() { } T(int n) => P = n; }"],
    [
      "yes",
      "class B { public object P; protected B() => Fill(); void Fill() => P = 1; } class T : B;",
    ],
    ["unknown", "class T { public object P; public T() => Vendor.Fill(this); }"],
    ["unknown", "partial class T { public object P; }"],
  ])("%s: %s", (verdict, types) => {
    const { model, at } = markedFile(`${types} class U { object M() => /**/new T().P; }`);
    const constructor = model.targetOf(at().receiver);
    expect(isSetByConstructor(model, constructor, model.symbolOf(at()))).toBe(verdict);
  });
});

describe("expression trees", () => {
  test.each([
    ["no", "items.Where(i => /**/i > 0);"],
    ["yes", "items.AsQueryable().Where(i => /**/i > 0);"],
    ["yes", "var query = from i in items.AsQueryable() select /**/i;"],
    ["unknown", "Vendor.Where(i => /**/i > 0);"],
  ])("%s: %s", (verdict, body) => {
    const { model, at } = markedMethod(body);
    expect(isInExpressionTree(model, at())).toBe(verdict);
  });
});
