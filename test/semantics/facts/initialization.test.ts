import { describe, expect, test } from "vitest";
import { roleOfText } from "../../../src/semantics/facts/text/argument-texts.ts";
import { isEverAssigned } from "../../../src/semantics/facts/construction/assigned-members.ts";
import { codeOf } from "../../../src/semantics/facts/members/bodies.ts";
import { membersNamedLike } from "../../../src/semantics/facts/construction/like-named.ts";
import {
  touchesBehind,
  touchesIn,
} from "../../../src/semantics/facts/construction/member-touches.ts";
import { isKnownMutable } from "../../../src/semantics/facts/types/mutability.ts";
import { derivedClassesOf, overrideIn } from "../../../src/semantics/facts/members/overrides.ts";
import { unfilledReadsOf } from "../../../src/semantics/facts/construction/unfilled-arrays.ts";
import { isStillUnset } from "../../../src/semantics/facts/construction/unset-members.ts";
import { markedFile, markedMethod } from "../flow/marked-code.ts";

describe("whether a member is ever assigned", () => {
  test.each([
    ["no", "object P;"],
    ["no", "object P; void Clear() => P = null;"],
    ["no", "public object P { get; private set; } object All = typeof(Uri).GetFields();"],
    ["yes", "object P; void Set(T other) => other.P = 1;"],
    ["unknown", "public object P;"],
    ["unknown", "object P = null!;"],
    ["unknown", "object P; void Set() => Vendor.Find().P = 1;"],
    ["unknown", "object P; void Set() => Vendor.Inject(this, nameof(P));"],
  ])("%s: %s", (verdict, members) => {
    const { model, at } = markedFile(`class T { ${members} object Use() => /**/P; }`);
    expect(isEverAssigned(model, model.symbolOf(at()))).toBe(verdict);
  });
});

describe("whether a constructor reads a member before it is set", () => {
  test.each([
    [true, "T() { Use(/**/P); P = 1; }"],
    [true, "T(bool b) { Use(b); Use(/**/P); }"],
    [false, "T() { Fill(); Use(/**/P); } void Fill() => P = 1;"],
    [false, "T() { Use(this); Use(/**/P); }"],
    [false, "T() { while (true) { Use(/**/P); P = 1; } }"],
    [false, "void M() => Use(/**/P);"],
  ])("%s: %s", (isUnset, members) => {
    const { model, at } = markedFile(`class T { object P; void Use(object o) { } ${members} }`);
    expect(isStillUnset(model, model.symbolOf(at()), at())).toBe(isUnset);
  });
});

test("each derived class gets the nearest override, and none from below a `new` member", () => {
  const { model, at } = markedFile(`
    class A { public virtual void M() => /**/M(); }
    class B : A { public override void M() { } }
    class C : B { public new virtual void M() { } }
    class D : C { public override void M() { } }
    class E : A { public void M(int n) { } }
    namespace Other { class A; class F : A; }`);
  const method = model.symbolOf(at());
  const overrides = derivedClassesOf(model, method.owner).map((derived) => [
    derived.name,
    overrideIn(derived, method)?.owner.name,
  ]);
  expect(Object.fromEntries(overrides)).toStrictEqual({ B: "B", C: "B", D: "B", E: undefined });
});

test("code touches what its calls touch, but not what waits in a lambda or iterator", () => {
  const { model, at } = markedFile(`class T {
    int a, b, c;
    int P => a;
    IEnumerable<int> Walk() { yield return b; }
    void M() { _ = P; Walk(); Func<int> later = () => c; }
    void Use() => /**/M();
  }`);
  const touches = touchesBehind(model, touchesIn(model, codeOf(model.symbolOf(at()))));
  expect(touches.map(({ member }) => member.name)).toEqual(["P", "Walk", "a"]);
});

test("like-named members differ by case and prefix, and can be reached", () => {
  const { model, at } = markedFile(`
    class B { int _size; protected int m_Size; }
    class T : B { int Size => /**/1; int sizes; void size() { } }`);
  const members = membersNamedLike(model.typeAround(at()), "size");
  expect(members.map(({ name }) => name)).toEqual(["Size", "m_Size"]);
});

test.each([
  [true, "class T { public int N; }"],
  [true, "class T(int n = 0) { public void Add() => n++; }"],
  [true, "class T : List<int>;"],
  [false, "class T { public int N { get; private set; } public T() => N = 1; }"],
  [false, 'class T { string _text; public string Text => _text ??= ""; }'],
  [false, "struct T { public int N; }"],
  [false, "class T : Vendor.Widget;"],
])("known to be mutable is %s: %s", (isMutable, type) => {
  const { model, at } = markedFile(`${type} class U { object M() => /**/new T(); }`);
  expect(isKnownMutable(model, model.typeOf(at()))).toBe(isMutable);
});

test.each([
  [true, "Work(/*use*/a[0]);"],
  [true, "Work(/*use*/a[0]); Work(a);"],
  [false, "Work(a); Work(/*use*/a[0]);"],
  [false, 'while (flag) { Work(/*use*/a[0]); a[0] = ""; }'],
])("an array is unfilled at the use is %s: %s", (isUnfilled, body) => {
  const { model, at, nameAt } = markedMethod(`var a = /**/new string[2]; ${body}`);
  expect(unfilledReadsOf(model, at()).includes(nameAt("use"))).toBe(isUnfilled);
});

test.each([
  ["name", "nameof(p)"],
  ["name", '"flag"'],
  ["word", '"other"'],
  ["sentence", '$"{p} is empty"'],
  ["unknown", '"p or flag"'],
  ["unknown", "p"],
  ["null", "null"],
])("an exception's text reads as %s: %s", (role, text) => {
  const { model, at } = markedMethod(`Work(/**/${text});`);
  expect(roleOfText(model, at())).toBe(role);
});
