import { describe, expect, test } from "vitest";
import { runTimeTypesOf } from "../../../src/semantics/facts/types/run-time-types.ts";
import { typesSettledFor } from "../../../src/semantics/facts/types/type-tests.ts";
import { displayType } from "../../../src/semantics/types/display.ts";
import { markedFile } from "../flow/marked-code.ts";

function inClass(members) {
  return markedFile(`class C { static void Use(object o) { } ${members} }`);
}

describe("the run-time types of a value", () => {
  test.each([
    ["void M() { long n = 1; object o = n; Use(/**/o); }", "long"],
    ["void M(bool b) { object o = b ? 1 : 2.0; Use(/**/o); }", "double"],
    ["void M(bool b) { object o = null; if (b) o = 'c'; Use(/**/o); }", "char"],
    ["public void M(Exception e) { object o = e; Use(/**/o); }", "Exception or derived"],
    ["object _o = 1; void Set() => _o = 1f; void M() => Use(/**/_o);", "int, float"],
    ["public object O = 1; void M() => Use(/**/O);", "object or derived"],
    [
      "object _o = 1; void Set(out object o) => Set(out _o); void M() => Use(/**/_o);",
      "object or derived",
    ],
    ["public void M(List<short> all) { foreach (object o in all) Use(/**/o); }", "short"],
    ["void M() { string s = null; Use(/**/s); }", ""],
    ["void M() { int? n = null; object o = n; Use(/**/o); }", ""],
    ["object Get() => 1; void M() => Use(/**/Get());", "int"],
    ["public virtual object Get() => 1; void M() => Use(/**/Get());", "object or derived"],
    ["object Get() => Get(); void M() => Use(/**/Get());", "object or derived"],
    ["void M(object o) => Use(/**/o); void N() => M(1);", "int"],
    ["void M(object o) => Use(/**/o); Action<object> N() { M(1); return M; }", "object or derived"],
    ["void M() { object[] row = [1, 'c']; Use(/**/row[1]); }", "char"],
    ["void M() { object[] row = [1, 'c']; Use(row); Use(/**/row[1]); }", "object or derived"],
    [
      "public static implicit operator C(int n) => null; void M() { C c = 1; Use(/**/c); }",
      "C or derived",
    ],
  ])("%s", (members, expected) => {
    const { model, at } = inClass(members);
    const shown = runTimeTypesOf(model, at()).map(
      ({ type, isExact }) => displayType(type) + (isExact ? "" : " or derived"),
    );
    expect(shown.join(", ")).toBe(expected);
  });
});

describe("what earlier type tests have settled", () => {
  test.each([
    ["if (o is int or long) return; Use(/**/o);", "not int, not long"],
    ["if (o is not string) return; Use(/**/o);", "string"],
    ["if (o is string { Length: 0 }) return; Use(/**/o);", ""],
    ["if (o is int) return; o = 1; Use(/**/o);", ""],
    ["if (_o is int) return; Use(/**/_o);", "not int"],
    ["if (_o is int) return; M(o); Use(/**/_o);", ""],
  ])("%s", (body, expected) => {
    const { model, at } = inClass(`object _o; void M(object o) { ${body} }`);
    const shown = typesSettledFor(model, at()).map(
      ({ type, isOfType }) => (isOfType ? "" : "not ") + displayType(type),
    );
    expect(shown.join(", ")).toBe(expected);
  });
});
