import fc from "fast-check";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { textOf } from "../../src/syntax/navigation.ts";
import { ParseLimitError, parseSource } from "../../src/syntax/parse.ts";
import { childrenOf, descendantsOf } from "../../src/syntax/traversal.ts";
import { parseValid } from "./shapes.ts";

const aroundMember = (member) => `namespace N
{
    class C
    {
        int Before() => 1;

        ${member}

        int After()
        {
            int count = 1;
            return count;
        }
    }

    class Next { }
}
`;
const aroundBody = (body) =>
  aroundMember(`void Broken()\n        {\n            ${body}\n        }`);
const namesOf = (file, kind) => descendantsOf(file.root, kind).map(({ name }) => name);

function expectOnlyItsMemberLost(text, reason) {
  const file = parseSource("A.cs", text);
  expect(namesOf(file, "method")).toEqual(["Before", "After"]);
  expect(namesOf(file, "typeDeclaration")).toEqual(["C", "Next"]);
  expect(new Set(file.unparsedMembers.map((member) => member.reason))).toEqual(new Set([reason]));
  expect(file.unseenNames).toContain("Broken");
  expect(file.unseenNames).not.toContain("count");
}

describe("a parse error silences only its member", () => {
  it.each([
    ["a missing semicolon", "int a = 1"],
    ["a missing operand", "a = b + ;"],
    ["an unclosed brace", "if (a) {"],
    ["an extra brace", "F(); }"],
    ["an unclosed parenthesis", "F(a, G(b);"],
    ["an extra parenthesis", "F(a));"],
    ["an unclosed string", 'F("a);'],
    ["an unclosed verbatim string", 'F(@"a);'],
    ["an unclosed hole", 'F($"{a);'],
    ["an unclosed comment", "/* a"],
    ["a stray character", "a = `b`;"],
    [
      "conflict markers",
      "\n<<<<<<< HEAD\n            if (a) {\n=======\n            if (b) {\n>>>>>>> x\n            }",
    ],
  ])("%s", (_, body) => expectOnlyItsMemberLost(aroundBody(body), "syntaxError"));

  it.each([
    "void Broken(int a,\n        {\n        }",
    "void Broken()\n        {\n            F();",
    "int Broken { get; sett; }",
    "int Broken = new[] { 1, ;",
    "int Broken",
  ])("%s", (member) => expectOnlyItsMemberLost(aroundMember(member), "syntaxError"));

  it("keeps the members of a class that is never closed, and says that there may be more", () => {
    const file = parseSource("A.cs", "class C\n{\n    void A() { }\n    void B() { }\n");
    const [{ members }] = file.root.members;
    expect(members.map(({ kind }) => kind)).toEqual(["method", "method", "unparsedMember"]);
  });

  it("keeps the other members of an enum", () => {
    const file = parseSource("A.cs", "enum E { A, B = , C }");
    expect(namesOf(file, "enumMember")).toEqual(["A", "C"]);
  });

  it("gives a linked tree for any damage to a file", () => {
    const text = aroundBody('var a = b is T { P: 1 } ? $"{c}" : F(() => { return [1]; });');
    const junk = fc.constantFrom(
      "",
      ..."{}()[]<>;,\"'$@#?=".split(""),
      "/*",
      "class ",
      "\n#if A\n",
      "case ",
    );
    const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(8), junk), { maxLength: 4 });
    const apply = (damaged, [at, cut, insert]) =>
      damaged.slice(0, at) + insert + damaged.slice(at + cut);
    fc.assert(
      fc.property(edits, (chosen) => {
        const nodes = descendantsOf(parseSource("A.cs", chosen.reduce(apply, text)).root);
        return nodes.every((node) => childrenOf(node).every((child) => child.parent === node));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("depth", () => {
  const nested = {
    parentheses: (depth) => `a = ${"(".repeat(depth)}b${")".repeat(depth)};`,
    blocks: (depth) => "{".repeat(depth) + "}".repeat(depth),
    calls: (depth) => `${"F(".repeat(depth >> 1)}${")".repeat(depth >> 1)};`,
    sums: (depth) => `a = b${" + b".repeat(depth)};`,
    "casts or differences": (depth) => `a = ${"(a)-".repeat(depth)}b;`,
    members: (depth) => `a${".b".repeat(depth)}();`,
    "else if": (depth) => `${"if (a) ; else ".repeat(depth)};`,
    lambdas: (depth) => `a = ${"b => ".repeat(depth)}c;`,
    "generic types": (depth) => `${"A<".repeat(depth)}B${">".repeat(depth)} a;`,
    patterns: (depth) => `a = b is ${"not ".repeat(depth)}null;`,
    initializers: (depth) => `int[] a = ${"{".repeat(depth)}${"}".repeat(depth)};`,
  };

  it.each(Object.entries(nested))("%s: reads 480, and gives up the member at 520", (_, body) => {
    expect(namesOf(parseValid(aroundBody(body(480))), "method")).toContain("Broken");
    expectOnlyItsMemberLost(aroundBody(body(520)), "tooDeep");
    expectOnlyItsMemberLost(aroundBody(body(10_000)), "tooDeep");
  });

  it.each(["(a)-", "a<", "a*"])(
    "gives up a statement of %s that would crash the grammar",
    (run) => {
      expectOnlyItsMemberLost(aroundBody(`${run.repeat(50_000)}b;`), "tooDeep");
    },
  );

  it.each(["class C {", "namespace N {"])("counts %s", (opening) => {
    const file = parseSource("A.cs", opening.repeat(5000) + "}".repeat(5000));
    expect(file.unparsedMembers).toMatchObject([{ reason: "tooDeep" }]);
  });
});

describe("the time limit", () => {
  it("gives the file up, and leaves the parser fit for the next", () => {
    const parse = () => parseSource("A.cs", aroundBody("F();".repeat(5000)));
    // Each look at the clock takes a second, so the limit passes in the middle of the parse.
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
    vi.spyOn(process, "cpuUsage").mockImplementation(() => ({ user: now * 1000, system: 0 }));
    onTestFinished(() => void vi.restoreAllMocks());
    expect(parse).toThrow(ParseLimitError);
    expect(parse).toThrow("parsing took more than 5 s");
    vi.restoreAllMocks();
    expect(namesOf(parseValid("class D { void M() { } }"), "method")).toEqual(["M"]);
  });
});

describe("files as people save them", () => {
  it.each(["\n", "\r\n", "\r", "\u0085", "\u2028", "\u2029"])("ends a line at %j", (end) => {
    const lines = [
      "class C {",
      "// note",
      "int a;",
      "#if false",
      "int b;",
      "#endif",
      "}",
      "#region",
    ];
    const file = parseValid(lines.join(end));
    expect(namesOf(file, "variable")).toEqual(["a"]);
    expect(file.comments).toMatchObject([{ text: "// note" }]);
  });

  it("passes over NUL, Ctrl-Z and odd spaces", () => {
    const file = parseValid("\ufeffclass\u00a0C { int a; }\0\0\x1a");
    expect(namesOf(file, "variable")).toEqual(["a"]);
  });

  it("counts an astral character as two units", () => {
    const { root } = parseValid('class C { string a = "😀", 𝑏; }');
    expect(descendantsOf(root, "variable").map((node) => textOf(node))).toEqual(['a = "😀"', "𝑏"]);
  });
});

describe("lazy bodies", () => {
  const listing = ({ root }) =>
    descendantsOf(root).map((node) => [node.kind, node.start, node.end, node.parent?.kind]);

  it("gives the nodes of the eager parse", () => {
    const text = aroundMember(`
      record R(int A) { int P { get { int b = A; return b; } } R() : this(1) { T c; } }
      Action f = () => { int d = 1; };`);
    expect(listing(parseSource("A.cs", text, { lazyBodies: true }))).toEqual(
      listing(parseValid(text)),
    );
  });

  it.each([
    "int add { get; set; } int[] set { get { return null; } private set { } }",
    "List<int> all = new(2) { 1, 2 }; int N => all.Sum(x => { if (x > 0) { } return x; });",
    "class D<T> where T : new() { void M<U>() where U : class { if (a) { } } int init { get; } }",
    'void M(int a = 1) { s = $"{(a > 0 ? "}" : \'}\')}" + @"""}" + "\\"}"; /* } */ } int B;',
    'void M() { s = """ } " """; // }\n} int B;',
    "void M() {\n#if A\nif (a) {\n#else\nif (b) {\n#endif\n} } int B;",
  ])("passes over bodies and nothing else in %s", (members) => {
    const text = aroundMember(members);
    expect(listing(parseSource("A.cs", text, { lazyBodies: true }))).toEqual(
      listing(parseValid(text)),
    );
  });

  it("keeps the members after a body that lacks a brace", () => {
    const text = "class C\n{\n  void A()\n  {\n    if (x) {\n  }\n  void B() { }\n}";
    const { root } = parseSource("A.cs", text, { lazyBodies: true });
    expect(descendantsOf(root, "method").map(({ name }) => name)).toContain("B");
  });

  it("reads a body once, and one with an error as opaque", () => {
    const file = parseSource("A.cs", aroundBody("a = ;"), { lazyBodies: true });
    const [, broken, after] = descendantsOf(file.root, "method");
    expect(broken.body.kind).toBe("opaqueExpression");
    expect(after.body.statements[0].parent).toBe(after.body);
  });
});
