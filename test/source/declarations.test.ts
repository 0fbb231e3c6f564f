import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readDeclarations } from "../../src/source/lexer/declarations.ts";

const typesIn = (text) =>
  readDeclarations(text).types.map(
    ({ namespace, name, arity }) => `${namespace}:${name}${arity ? `\`${arity}` : ""}`,
  );

describe("the types that the index sees", () => {
  it("are of every kind, with their arity", () => {
    const text = `
      [A(new[] { 1 })] public sealed partial class C<[B(1, 2)] T, U> where T : class { class Nested { } }
      readonly ref struct S { } interface I<in T> { } enum E : byte { A = 1 << 2, B }
      record R(int X); record struct RS(int X); public record class RC { } class @class;
      public delegate (int, int) D<T>(T value) where T : struct;`;
    expect(typesIn(text)).toEqual([
      ":C`2",
      ":S",
      ":I`1",
      ":E",
      ":R",
      ":RS",
      ":RC",
      ":class",
      ":D`1",
    ]);
  });

  it("lie in nested and file-scoped namespaces", () => {
    const nested = "namespace A.B { namespace C { class X { } } class Y { } } class Z { }";
    expect(typesIn(nested)).toEqual(["A.B.C:X", "A.B:Y", ":Z"]);
    expect(typesIn("namespace A . B;\nclass X { }\nclass Y { }")).toEqual(["A.B:X", "A.B:Y"]);
  });

  it.each([
    "// } class No {\n",
    "/* } class No { */",
    'x = "\\" } class No {";',
    'x = @"\\"; y = @""" } \n#if X\n";',
    "x = '}'; y = '\"'; z = '\\'';",
    'x = $"{{ {(a ? "}" : F("{"))} {d:HH\'h}";',
    'x = $@"{a["}"]}\\"; y = @$"""{"{"}";',
    'x = """\n } " "" \n"""; y = $$"""{{a}} } """; z = "";',
    "\n#region it's } here\n#endregion\n",
    "x = 4 / 2; F(delegate (int y) { });",
  ])("are not confused by %j", (code) => {
    expect(typesIn(`class A { void M() { ${code} } } class B { }`)).toEqual([":A", ":B"]);
    expect(typesIn(`class A { ${code} } class B { }`)).toEqual([":A", ":B"]);
  });

  it("are not top-level statements", () => {
    const text = "var record = 1; record = 2; for (;;) { } F(delegate { }); class A { }";
    expect(typesIn(text)).toEqual([":A"]);
  });

  it("come from every branch of an #if, whose braces count once", () => {
    const text = `
      #if OLD
      namespace One
      #else
      namespace Two
      #endif
      {
      #if A
        public class X : Left {
      #elif B
        struct Y {
      #else
        class X : Right {
      #endif
          void M() {
      #if A
            if (a) {
      #else
            if (b) {
      #endif
            }
          }
        }
      #if false
        class Dead {
      #endif
      }
      class After { }`;
    expect(typesIn(text)).toEqual([
      "One:X",
      "Two:X",
      "One:Y",
      "Two:Y",
      "One:Dead",
      "Two:Dead",
      ":After",
    ]);
    expect(readDeclarations(text).bases).toEqual(["Left", "Right"]);
  });
});

it("lists the simple names of bases, of nested types too", () => {
  const text = `class A(int x) : N.B<C, D>(x), global::I where T : No { record R : J; }`;
  expect(readDeclarations(text).bases).toEqual(["B", "I", "J"]);
});

it("finds extension methods and the members of extension blocks", () => {
  const [holder] = readDeclarations(`static class E {
    public static (int, int) Pair<T>([NotNull] this T value) where T : new() => (1, 2);
    static void Bump(ref this int value) { }
    static int Plain(int value) => F(this);
    extension<T>(List<T> list) { public bool IsEmpty => true; public static T Make<U>() { } int P { get; } }
    static int After() { }
  }`).types;
  expect(holder.extensionMembers).toEqual(["Pair", "Bump", "IsEmpty", "Make", "P"]);
});

it("reads global usings and no others", () => {
  const { globalUsings } = readDeclarations(
    "global using global::A.B; global using static A.M; global using L = A.List<int>; using No;",
  );
  expect(globalUsings).toEqual([
    { target: "A.B", alias: undefined, isStatic: false },
    { target: "A.M", alias: undefined, isStatic: true },
    { target: "A.List<int>", alias: "L", isStatic: false },
  ]);
});

it("ends on any text, and keeps what came before", () => {
  const pieces = [
    ..."{}()[]<>\"'\\/*$@#;:\n".split(""),
    "class",
    "namespace",
    " x ",
    "#if",
    "#else",
    "#endif",
  ];
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" });
  fc.assert(
    fc.property(texts, (noise) => typesIn(`class A { }${noise.join("")}`)[0] === ":A"),
    { seed: 1, numRuns: 2000 },
  );
  expect(typesIn(`class A { }${'$"{'.repeat(50_000)}`)).toEqual([":A"]);
});
