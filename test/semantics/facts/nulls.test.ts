import { describe, expect, test } from "vitest";
import { isContentChecked, isNeverEmpty } from "../../../src/semantics/facts/sequences/contents.ts";
import { failureGuardedBy } from "../../../src/semantics/facts/nulls/guarded-failures.ts";
import { liftedUpdateOf } from "../../../src/semantics/facts/nulls/lifted-updates.ts";
import { nullEqualityOf } from "../../../src/semantics/facts/nulls/null-equality.ts";
import { nullSourceOf } from "../../../src/semantics/facts/nulls/null-sources.ts";
import { isNullSuspect, isOnNullSide } from "../../../src/semantics/facts/nulls/null-suspects.ts";
import { nullOnSomePath } from "../../../src/semantics/facts/nulls/possible-nulls.ts";
import { markedFile, markedMethod } from "../flow/marked-code.ts";

describe("what a declared == says of an object and null", () => {
  function equalityOf(body: string) {
    const { model, at } = markedFile(`
      class Gone : E { }
      class E {
        bool dead; int id; static E None;
        static bool IsGone(E e) => (object)e == null || e.dead;
        bool Same(E other) => other is not null && id == other.id;
        public static bool operator ==(E a, E b) ${body}
        object M(E e) => /**/e;
      }`);
    return nullEqualityOf(model, model.typeOf(at())).kind;
  }

  test.each([
    "=> b is null ? a is null || a.dead : ReferenceEquals(a, b);",
    "{ bool x = IsGone(a), y = IsGone(b); if (x || y) return x && y; return a.id == b.id; }",
    "=> (a ?? None).id == (b ?? None).id;",
    "=> (a, b) switch { (null, null) => true, (_, null) => a.dead, _ => false };",
    "{ if (b is null) return a is null or Gone; return false; }",
    "{ if (a is { dead: true }) a = null; return ReferenceEquals(a, b); }",
  ])("a null object: %s", (body) => expect(equalityOf(body)).toBe("nullObject"));

  test.each([
    "=> Equals(a, b);",
    "=> a is null ? b is null : a.Same(b);",
    "{ if (a is null || b is null) return ReferenceEquals(a, b); return a.id == b.id; }",
  ])("ordinary: %s", (body) => expect(equalityOf(body)).toBe("ordinary"));

  test.each(["=> a?.id == b?.id;", "=> Vendor.Compare(a, b);", "=> a == b ? a.dead : Loop(a);"])(
    "not a proven null object: %s",
    (body) => expect(equalityOf(body)).toBe("unknown"),
  );
});

describe("a null that gets to a read", () => {
  test.each([
    ["int? v = null; if (flag) v = 1; Work(/**/v);", true],
    ["int? v = flag ? 1 : null; Work(/**/v);", true],
    ["int? v = null; if (flag) v = 1; if (!flag) Work(/**/v);", true],
    ["int? v = null; foreach (var i in items) v = i; Work(/**/v);", true],
    ["int? v = null; if (flag) v = 1; if (flag) Work(/**/v);", false],
    ["int? v = null; if (n > 1) v = 1; if (n > 5) Work(/**/v);", false],
    [
      "int? v = null; var c = 0; foreach (var i in items) { v = i; c++; } if (c > 0) Work(/**/v);",
      false,
    ],
    ["int? v = null; if (flag) v = 1; else Vendor.Assert.Fail(); Work(/**/v);", false],
  ])("%s", (body, isReached) => {
    const { model, at } = markedMethod(body);
    expect(nullOnSomePath(model, at()) !== undefined).toBe(isReached);
  });
});

describe("calls that can give null", () => {
  test.each([
    ["names.FirstOrDefault()", "search"],
    ['names.FirstOrDefault("")', undefined],
    ["new[] { 1 }.FirstOrDefault(i => i > 1)", undefined],
    ["Look(names[0])", "method"],
    ['Look("other")', "method"],
    ['Look("known")', undefined],
    ["Trimmed(names[0])", undefined],
  ])("%s", (call, kind) => {
    const { model, at } = markedFile(`class C {
      string Look(string key) { if (key == "known") return key; return null; }
      string Trimmed(string text) => text is null ? null : text.Trim();
      object M(string[] names) => /**/${call};
    }`);
    const node = at();
    expect(node.kind === "call" ? nullSourceOf(model, node, false)?.kind : "no call").toBe(kind);
  });
});

describe("contents", () => {
  test.each([
    ["if (items.Length > 0) Work(/**/items);", true],
    ["var isEmpty = !items.Any(); if (isEmpty) return; Work(/**/items);", true],
    ["Vendor.Assert.NotEmpty(items); Work(/**/items.Reverse());", true],
    ["Vendor.Assert.NotNull(items); Work(/**/items);", false],
    ["for (var i = 0; i < items.Length; i++) { } Work(/**/items);", false],
  ])("checked: %s", (body, isChecked) => {
    const { model, at } = markedMethod(body);
    expect(isContentChecked(model, at(), at())).toBe(isChecked);
  });

  test.each([
    ["p.Split(',').Select(s => s.Trim())", true],
    ["p.Split(',', StringSplitOptions.RemoveEmptyEntries)", false],
    ["items.Append(1)", true],
    ["items.Append(1).Where(i => i > 1)", false],
  ])("never empty: %s", (value, answer) => {
    const { model, at } = markedMethod(`Work(/**/${value});`);
    expect(isNeverEmpty(model, at())).toBe(answer);
  });
});

test.each([
  ["p != null", "p.Length > 0", "is null"],
  ["i < items.Length", "items[i] > 0", "is out of range"],
  ["items.Length > 1", "items[1] > 0", "is too short"],
  ["i != 0", "9 / i > 1", "is zero"],
  ["i > 5", "items[i] > 0", undefined],
])("what `%s` guards in `%s`", (guard, guarded, condition) => {
  const { model, at } = markedMethod(
    `var i = p.GetHashCode(); p = Make(); Work((/*a*/${guard}) & (/*b*/${guarded}));`,
  );
  expect(failureGuardedBy(model, at("a"), true, [at("b")])?.condition).toBe(condition);
});

test.each([
  ["n += 1", "+"],
  ["n = 2 * (n - 1)", "-"],
  ["n ??= 1", undefined],
  ["n = (n ?? 0) + 1", undefined],
  ["p += 1", undefined],
])("the lifted update in %s", (update, operator) => {
  const { model, at } = markedMethod(`/**/${update};`);
  expect(liftedUpdateOf(model, at())?.operator).toBe(operator);
});

test.each([
  ["if (p is null) Work(/**/p);", true],
  ["string a = null, b = a; Work(/**/b);", true],
  ["if (_field == null) Work(/**/p);", false],
])("suspects: %s", (body, isSuspect) => {
  expect(isNullSuspect(markedMethod(body).at())).toBe(isSuspect);
});

test.each([
  ["if (p == null) return; Work(/**/p);", false],
  ["if (p != null && flag) Work(/**/p);", false],
  ["if (flag || p is null) { Work(/**/p); return; }", true],
  ["if (p != null) return; Work(/**/p);", true],
  ["if (p is not null) Work(); else Work(/**/p);", true],
  ["Work(p == null && /**/p != Make());", true],
])("on the null side: %s", (body, answer) => {
  expect(isOnNullSide(markedMethod(body).nameAt())).toBe(answer);
});
