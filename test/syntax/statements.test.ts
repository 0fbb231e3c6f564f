import { describe, expect, it } from "vitest";
import { textOf } from "../../src/syntax/navigation.ts";
import { descendantsOf } from "../../src/syntax/traversal.ts";
import { expressionOf, shapeOf, statementsOf } from "./shapes.ts";

const KINDS = {
  expressionStatement: [
    "*p++ = x;",
    "(*p)++;",
    "F() = 1;",
    "async = 1;",
    "partial = 1;",
    "record(1);",
    "await x;",
    "await (x);",
    "var (a, b) = c;",
    "(int a, var b) = c;",
    "a<b>(c);",
    "a[b] = c;",
    "a?.b = c;",
    "new T { A = 1 }.F();",
    "int.Parse(s);",
    "x >>= (1);",
    "++((T)a).b;",
  ],
  localDeclaration: [
    "a * b;",
    "a<b> c;",
    "T? a = b, c;",
    "int[] a = { 1 };",
    "(int, int) a = b;",
    "int async = 1;",
    "const int a = 1;",
    "ref readonly var a = ref b;",
    "scoped Span<int> a = b;",
    "await using var a = b;",
    "delegate*<int, void> a;",
    "delegate* unmanaged[Cdecl]<void> a;",
  ],
  localFunction: [
    "int F() => 1;",
    "[A] static async Task F<T>(T a) where T : allows ref struct { }",
    "(int, int) F() { }",
    "async (int, int) F() { }",
  ],
  contextBlock: ["unchecked { }", "unsafe { }"],
  using: ["using (a) { }", "await using (var a = b) F();"],
  foreach: ["foreach (var (a, b) in c) { }", "await foreach ((int a, int b) in c) ;"],
  for: ["for (;;) { }", "for (int i = 0, j; i < j; i++, j--) *p++ = 0;"],
  fixed: ["fixed (int* p = &a) { }"],
  do: ["do a++; while (b);"],
  labeled: ["again: int a;"],
  goto: ["goto again;", "goto case 1;", "goto default;"],
  yieldBreak: ["yield break;"],
  try: ["try { } catch (E e) when (a) { } catch { } finally { }"],
};

describe.each(Object.entries(KINDS))("%s", (kind, sources) => {
  it.each(sources)("%s", (source) => {
    const statements = statementsOf(`int before; ${source} int after;`);
    expect(statements.map((statement) => statement.kind)).toEqual([
      "localDeclaration",
      kind,
      "localDeclaration",
    ]);
    expect(textOf(statements[1])).toBe(source);
  });
});

it("gives an else to the nearest if", () => {
  const [outer] = statementsOf("if (a) if (b) return; else break;");
  expect(shapeOf(outer)).toBe("(if a (if b return; break;))");
});

it("makes one section of labels that share their statements", () => {
  const [{ sections }] = statementsOf(
    "switch (a) { case A | B: case T when c: break; default: ; }",
  );
  expect(sections.map(shapeOf)).toEqual([
    "(switchSection (switchLabel (| A B)) (switchLabel T c) break;)",
    "(switchSection default: ;)",
  ]);
});

it("switches on a tuple, or on what the parentheses hold", () => {
  const [onTuple, onCall] = statementsOf("switch (a, b) { } switch (F(a, b)) { }");
  expect(textOf(onTuple.subject)).toBe("(a, b)");
  expect(onCall.subject).toMatchObject({ kind: "call", isParenthesized: false });
});

it("finds declarations in a lambda inside an interpolated string", () => {
  const text = expressionOf('$"{F(() => { T a = b; int G() => 1; })}"');
  const [{ statements }] = descendantsOf(text, "block");
  expect(statements.map(({ kind }) => kind)).toEqual(["localDeclaration", "localFunction"]);
});
