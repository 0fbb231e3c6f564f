import { describe, expect, test } from "vitest";
import { nullOriginsOf, nullStateOf } from "../../../src/semantics/flow/null-state.ts";
import { markedMethod } from "./marked-code.ts";

function stateIn(body: string) {
  const { model, nameAt } = markedMethod(body);
  return nullStateOf(model, nameAt()).kind;
}

describe("null state", () => {
  test.each([
    "string s = null; Work(/**/s);",
    "string s = default; var t = s; Work(/**/t);",
    "if (p == null) Work(/**/p);",
    "if (p is not null) return; Work(/**/p);",
    "if (p is not { }) Work(/**/p);",
    "if (!n.HasValue) Work(/**/n);",
    "if (ReferenceEquals(null, p)) Work(/**/p);",
    "Work(p != null || /**/p.Length > 0);",
    "Work(p ?? /**/p.Trim());",
    "switch (p) { case null: Work(/**/p); break; }",
    "string s = null; if (s != null) Work(); Work(/**/s);",
    "string s = null; Work(s); Work(/**/s);",
    "string s = null; try { s = Make(); } catch { Work(/**/s); }",
    "if (_field == null) Work(/**/_field);",
    "while ((p = Make()) != null) Work(); Work(/**/p);",
    "string s = null; foreach (var i in items) Work(/**/s.Length);",
    "int? v = new int?(); v += 1; Work(/**/v);",
    "if (p == null) Work(items.Where(i => /**/p.Length > i));",
    "Require(p); if (p == null) Work(/**/p);",
  ])("null: %s", (body) => expect(stateIn(body)).toBe("null"));

  test.each([
    "string s = null; if (flag) s = Make(); Work(/**/s);",
    "string s = null; foreach (var i in items) { Work(/**/s); s = Make(); }",
    "string s = null; try { s = Make(); } finally { Work(/**/s); }",
    "string s = null; again: Work(/**/s); s = Make(); if (Maybe()) goto again;",
  ])("null on some path: %s", (body) => expect(stateIn(body)).toBe("maybeNull"));

  test.each([
    "if (p == null) return; Work(/**/p);",
    "if (p == null) Fail(); Work(/**/p);",
    "if (p?.Length > 0) Work(/**/p);",
    "if (!string.IsNullOrEmpty(p)) Work(/**/p);",
    "Work(p.Length); Work(/**/p);",
    'string s = null; s ??= "a"; Work(/**/s);',
    'string s = null; try { s = "a"; Work(); } finally { Work(); } Work(/**/s);',
    'string s = null; while (true) { try { break; } finally { s = "a"; } } Work(/**/s);',
    'string s = null; switch (n) { case 1: goto default; default: s = "a"; break; } Work(/**/s);',
  ])("not null: %s", (body) => expect(stateIn(body)).toBe("notNull"));

  test.each([
    "Work(/**/p);",
    "string s = null; Action set = () => s = Make(); set(); Work(/**/s);",
    "string s = null; Vendor.Fill(out s); Work(/**/s);",
    "string s = null; Vendor.Check(s); Work(/**/s);",
    "string s = null; Require(s); Work(/**/s);",
    "string s = null; if (flag) s = Make(); Work(s != null); Work(/**/s);",
    "string s = null; if (flag) s = Make(); var has = s != null; if (has) Work(/**/s);",
    "if (_field == null) { Work(); Work(/**/_field); }",
    "string s = null;\n#if !A\nWork();\n#else\ns = Make();\n#endif\n#if A\nWork();\n#else\ns = Make();\n#endif\n Work(/**/s);",
  ])("unknown: %s", (body) => expect(stateIn(body)).toBe("unknown"));

  test("a value stays unchecked only until its first use", () => {
    const { model, nameAt } = markedMethod(
      "var s = Make(); Work(/*a*/s.Length); Work(/*b*/s.Length);",
    );
    expect(nullOriginsOf(model, nameAt("a")).map(({ kind }) => kind)).toEqual(["unchecked"]);
    expect(nullOriginsOf(model, nameAt("b")).map(({ kind }) => kind)).toEqual(["notNull"]);
  });
});
