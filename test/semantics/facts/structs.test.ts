import { describe, expect, test } from "vitest";
import { outsideEffectOf } from "../../../src/semantics/facts/structs/outside-effects.ts";
import { leastSizeOf } from "../../../src/semantics/facts/structs/sizes.ts";
import { startingValuesOf } from "../../../src/semantics/facts/construction/starting-values.ts";
import { lostWritesTo } from "../../../src/semantics/facts/structs/struct-copies.ts";
import { unconditionalReadsOf } from "../../../src/semantics/facts/structs/struct-members.ts";
import { effectOnThis } from "../../../src/semantics/facts/structs/this-effects.ts";
import { rejectsZero } from "../../../src/semantics/facts/structs/zero-values.ts";
import { zeroingOf } from "../../../src/semantics/facts/structs/zeroed-structs.ts";
import { textOf } from "../../../src/syntax/navigation.ts";
import { markedFile } from "../flow/marked-code.ts";

function methodOfStruct(members) {
  const { model, at } = markedFile(
    `struct S { int _n; int[] _all; List<int> _list; Stream _file; ${members} void Use() => /**/M(); }`,
  );
  return { model, method: model.symbolOf(at()) };
}

function inMethod(body) {
  return markedFile(`struct S { public int A, B; public void Set() => A = 1; }
    class C { void Use(object o) { } void M(S p, bool flag) { ${body} } }`);
}

describe("what a struct's method does elsewhere", () => {
  test.each([
    ["none", "void M() { Debug.Assert(_n > 0); _n = Math.Max(_n, 1); }"],
    ["incidental", "void M() => _all[_n++] = 1;"],
    ["incidental", "void M() { _list.Add(_n++); Console.WriteLine(); }"],
    ["work", "void M() => Close(); void Close() { _file.Close(); _file = null; }"],
    ["work", "void M() => _file.Position = _n++;"],
  ])("%s: %s", (effect, members) => {
    const { model, method } = methodOfStruct(members);
    expect(outsideEffectOf(model, method)).toBe(effect);
  });
});

describe("a library struct's setter", () => {
  test.each([
    ["writes", "default(System.Drawing.Point).X"],
    ["unknown", "default(System.Runtime.InteropServices.GCHandle).Target"],
  ])("%s: %s", (kind, property) => {
    const { model, at } = inMethod(`Use(/**/${property});`);
    expect(effectOnThis(model, model.symbolOf(at()), "set").kind).toBe(kind);
  });
});

describe("state read on every path", () => {
  test.each([
    [["_n"], "int M() => N(); int N() => _n + 1;"],
    [["_list"], "void M(int x = 0) { if (x < 0) throw new Exception(); _list.Add(x); }"],
    [[], "void M(int x = 0) { if (x > 0) _list.Add(x); }"],
    [[], "void M() { _list ??= new(); _list.Add(1); }"],
  ])("%j: %s", (names, members) => {
    const { model, method } = methodOfStruct(members);
    expect(unconditionalReadsOf(model, method).map(({ state }) => state.name)).toEqual(names);
  });
});

describe("lost writes", () => {
  test.each([
    [["p.A = 1", "p.A++"], "/**/p.A = 1; if (p.A > 0) p.A++;"],
    [["p.Set()"], "/**/p.Set();"],
    [["p.A = 1"], "/**/p.A = 1; Use(p.B);"],
    [[], "/**/p.A = 1; Use(p);"],
    [[], "/**/p.A = 1; p.B = p.A; Use(p.B);"],
    [[], "/**/p.A++; Use(p); p.A++;"],
    [[], "ref int a = ref /**/p.A; p.A = 1; Use(a);"],
  ])("%j: %s", (writes, body) => {
    const { model, nameAt } = inMethod(body);
    const lost = lostWritesTo(model, model.symbolOf(nameAt()));
    expect(lost.map(({ at }) => textOf(at))).toEqual(writes);
  });
});

describe("why a member is still zero", () => {
  test.each([
    ["default", "S s = default; s.B = 1; Use(/**/s.A);"],
    ["new S { B = 1 }", "var s = new S { B = 1 }; Use(/**/s.A);"],
    ["new S[2]", "var all = new S[2]; foreach (var s in all) Use(/**/s.A);"],
    ["default", "S s = default; while (flag) { Use(/**/s.A); s = p; }"],
    [undefined, "S s = default; s.Set(); Use(/**/s.A);"],
    [undefined, "S s = default; if (flag) s = p; Use(/**/s.A);"],
    [undefined, "var all = new S[2]; Use(all); Use(/**/all[0].A);"],
    [undefined, "Use(/**/p.A);"],
  ])("%s: %s", (expected, body) => {
    const { model, at } = inMethod(body);
    const zeroing = zeroingOf(model, at().receiver, model.symbolOf(at()));
    expect(zeroing && textOf(zeroing)).toBe(expected);
  });
});

describe("starting values", () => {
  test.each([
    [["A"], "struct S() { int A = 1, B = 0; }"],
    [["B"], "struct S { int A, B; public S() : this(0, 2) { } S(int a, int b) { A = a; B = b; } }"],
    [["A"], "struct S { int A; public S() => Reset(); void Reset() => A = 1; }"],
    [[], "struct S(int a) { int A = a; }"],
  ])("%j: %s", (names, struct) => {
    const { model, at } = markedFile(`${struct} class C { object M() => /**/default(S); }`);
    const { members } = startingValuesOf(model, model.typeOf(at()).definition);
    expect([...members.keys()].map(({ name }) => name)).toEqual(names);
  });
});

describe("conditions that zero cannot meet", () => {
  test.each([
    [true, "p.A > 0"],
    [true, "flag && p.A % 2 == 1"],
    [true, "p.B is < -1 or > 1"],
    [false, "p.A >= 0"],
    [false, "flag || p.A > 0"],
  ])("%s: %s", (expected, condition) => {
    const { model, at } = inMethod(`Use(/**/${condition});`);
    expect(rejectsZero(model, at(), "p")).toBe(expected);
  });
});

describe("least size", () => {
  test.each([
    [8, "int?"],
    [20, "(Guid, int)"],
    [12, "KeyValuePair<string, int>"],
    [12, "System.Numerics.Vector3"],
    [8, "Union"],
    [1, "Vendor.Gauge"],
    [1, "Endless<int>"],
  ])("%i: %s", (size, type) => {
    const { model, at } = markedFile(`
      struct Union { [FieldOffset(0)] long _a; [FieldOffset(0)] int _b; }
      struct Endless<T> { Endless<Endless<T>> _inner; }
      class C { object M() => /**/default(${type}); }`);
    expect(leastSizeOf(model, model.typeOf(at()))).toBe(size);
  });
});
