import { describe, expect, it } from "vitest";
import { textOf } from "../../src/syntax/navigation.ts";
import { expressionOf, shapeOf } from "./shapes.ts";

function hasShape(source, shape) {
  expect(shapeOf(expressionOf(source))).toBe(shape);
}

describe("code for which the grammar builds a wrong tree", () => {
  it.each([
    ["x is null || y", "(|| (is x null) y)"],
    ["a is T && b", "(&& (is a T) b)"],
    ["x is not null && y", "(&& (is x (notPattern null)) y)"],
    ["a is > 0 && b", "(&& (is a (> 0)) b)"],
    ["a is T == b", "(== (is a T) b)"],
    ["a is 1 | b", "(| (is a 1) b)"],
    ["a is null ?? b", "(?? (is a null) b)"],
    ["a && b?.c", "(&& a (?.c b))"],
    ["a ?? b?[0]", "(?? a (?[] b 0))"],
    ["!a?.b", "(! (?.b a))"],
    ["(int)a?.b", "(cast int (?.b a))"],
    ["await a?.B()", "(await (call (?.B a)))"],
    ["x is not A or B", "(is x (or (notPattern A) B))"],
    ['x is not null and not ""', '(is x (and (notPattern null) (notPattern "")))'],
    ["F(a * b)", "(call F (* a b))"],
    ["(a, b * c)", "(tuple a (* b c))"],
    ["F(a < b, c > d)", "(call F (< a b) (> c d))"],
    ["new List<T>(n) { x }", "(objectCreation List<T> n (objectInitializer (addInitializer x)))"],
    ["x is (1, 2)", "(is x (recursivePattern (subpattern 1) (subpattern 2)))"],
    ["x is T(1)", "(is x (recursivePattern T (subpattern 1)))"],
    ["(a) - b", "(- a b)"],
    ["(a.Length) * 1", "(* (.Length a) 1)"],
    ["(a)[0]", "([] a 0)"],
    ["&a.b", "(& (.b a))"],
    ["a < b >> c", "(< a (>> b c))"],
    ["a?.b.c", "(.c (?.b a))"],
  ])("%s", hasShape);
});

describe("tokens that can be read in two ways", () => {
  it.each([
    ["(T)x.Y", "(cast T (.Y x))"],
    ["(int)-x", "(cast int (- x))"],
    ["(T)(x)", "(cast T x)"],
    ["(List<int>)[1]", "(cast List<int> (collection 1))"],
    ["(p)++", "(++ p)"],
    ["F(a < b, c > (d))", "(call F (call (a b c) d))"],
    ["a >>> b", "(>>> a b)"],
    ["a >>= b", "(>>= a b)"],
    ["x is T ? a : b", "(conditional (is x T) a b)"],
    ["x as int? ?? y", "(?? (as x int?) y)"],
    ["c ? [1] : [2]", "(conditional c (collection 1) (collection 2))"],
    ["c ? a?[1] : b", "(conditional c (?[] a 1) b)"],
    ["c ? (a) => 1 : b", "(conditional c (lambda a 1) b)"],
    ["T? (a) => 1", "(lambda T? a 1)"],
    ["x is (K)1", "(is x (cast K 1))"],
    ["x is (A or B)", "(is x (or A B))"],
    ["x is int.MaxValue", "(is x (.MaxValue (typeExpression int)))"],
    ["x is List<int>", "(is x (typePattern List<int>))"],
    ["x is [1, .. var r]", "(is x (listPattern 1 (slicePattern (typePattern var r))))"],
    ["x switch { T when f => 1 }", "(switchExpression x (switchArm T f 1))"],
    ["a * b switch { _ => 1 }", "(* a (switchExpression b (switchArm _ 1)))"],
    ["a[1..^2]", "([] a (range 1 (^ 2)))"],
    ["F(out var a, out b)", "(call F (declarationExpression var a) b)"],
    ["a?.b += 1", "(+= (?.b a) 1)"],
    ["nameof(List<>)", "(nameof (List ))"],
    ["async + await", "(+ async await)"],
    [
      "from a in b where a is T select a into c orderby c descending group c by d",
      "(query (fromClause a b) (whereClause (is a T)) (selectClause a) (intoClause c) " +
        "(orderByClause c) (groupClause c d))",
    ],
  ])("%s", hasShape);
});

describe("parentheses and the null-forgiving operator", () => {
  it("are marks outside the span", () => {
    const member = expressionOf("((a + b))!.C");
    const sum = member.receiver;
    expect(sum).toMatchObject({ kind: "binary", isParenthesized: true, isForgiven: true });
    expect(textOf(sum)).toBe("a + b");
    expect(textOf(sum, sum.outerSpan)).toBe("((a + b))!");
    expect(textOf(member)).toBe("((a + b))!.C");
    expect(member.outerSpan).toBeUndefined();
  });
});

describe("literals", () => {
  it.each([
    ["1_000", "int", 1000n],
    ["3000000000", "uint", 3000000000n],
    ["0xFFFFFFFFF", "long", 0xfffffffffn],
    ["0b11UL", "ulong", 3n],
    ["9223372036854775808", "ulong", 2n ** 63n],
    ["0x1f", "int", 31n],
    ["1f", "float", 1],
    ["1e3", "double", 1000],
    [".5m", "decimal", 0.5],
    ["'\\''", "char", "'"],
    ['"a\\n\\u0041\\x42"', "string", "a\nAB"],
    ['@"a""\\n"', "string", 'a"\\n'],
    ['""""a"""b""""', "string", 'a"""b'],
    ['"""\n    a\n     b\n    """', "string", "a\n b"],
    ['"a"u8', "utf8", "a"],
    ["false", "bool", false],
    ["null", "null", null],
  ])("%s is a %s", (source, type, value) => {
    expect(expressionOf(source)).toMatchObject({ kind: "literal", type, value });
  });

  it("splits an interpolated string into text and holes", () => {
    expect(expressionOf('$"{{a\\t{F("}"),5:HH:mm}"').parts).toMatchObject([
      { value: "{a\t" },
      { expression: { kind: "call" }, alignment: { value: 5n }, format: "HH:mm" },
    ]);
  });

  it("opens a raw string's hole with as many braces as it has dollars", () => {
    expect(expressionOf('$$"""{a}{{{b}}}"""').parts).toMatchObject([
      { value: "{a}{" },
      { expression: { name: "b" } },
      { value: "}" },
    ]);
  });
});

describe("creations", () => {
  it("gives a jagged array the element type that the type system has", () => {
    expect(expressionOf("new int[2, 3][]")).toMatchObject({
      rank: 2,
      elementType: { kind: "arrayType", rank: 1, element: { keyword: "int" } },
    });
  });

  it("tells the entries of an initializer apart", () => {
    const { entries } = expressionOf("new() { A = { 1 }, [k] = 2, { 3, 4 }, }").initializer;
    expect(entries).toMatchObject([
      { kind: "memberInitializer", name: "A", value: { kind: "objectInitializer" } },
      { kind: "indexInitializer" },
      { kind: "addInitializer", args: [{}, {}] },
    ]);
  });
});

it("gives a name as the compiler sees it", () => {
  expect(expressionOf("@class.gr\\u00f6ße")).toMatchObject({
    name: "größe",
    receiver: { name: "class" },
  });
});
