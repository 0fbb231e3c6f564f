import { describe, expect, test } from "vitest";
import { descendantsOf } from "../../src/syntax/traversal.ts";
import { examineSource, inMethod, ruleAgainstCalling, ruleOf } from "./examine-source.ts";

const bad = ruleAgainstCalling("Bad", "bad-call", { equivalents: ["CS0108", "S1", "Unity.NoBad"] });

/** The calls that are still reported, by the number that each is given. */
function reported(text: string): string {
  return examineSource(text, [bad])
    .findings.map(({ tokens }) => /\d/.exec(tokens))
    .join("");
}

describe("our own comment", () => {
  test.each([
    ["on the line", ["Bad(1); // sharp-edges-ignore bad-call", "Bad(2);"], "2"],
    ["above it", ["// sharp-edges-ignore other, bad-call: meant", "Bad(1);", "Bad(2);"], "2"],
    [
      "trailing the line above",
      ["if (a) // sharp-edges-ignore bad-call", "Bad(1);", "Bad(2);"],
      "2",
    ],
    ["above further comments", ["// sharp-edges-ignore bad-call", "// meant", "Bad(1);"], ""],
    ["above a long statement", ["// sharp-edges-ignore bad-call", "F(1,", "Bad(1));"], ""],
    ["in odd case, as a block", ["/*Sharp-Edges-Ignore Bad-Call*/ Bad(1);", "Bad(2);"], "2"],
    ["for the file", ["Bad(1);", "// sharp-edges-ignore-file bad-call", "F();", "Bad(2);"], ""],
    ["above a block", ["// sharp-edges-ignore bad-call", "if (Bad(1))", "{ Bad(2); }"], "2"],
    ["above an empty line", ["// sharp-edges-ignore bad-call", "", "Bad(1);"], "1"],
    ["below the line", ["Bad(1);", "// sharp-edges-ignore bad-call"], "1"],
    ["for another rule", ["Bad(1); // sharp-edges-ignore bad-call-twice: not bad-call"], "1"],
    ["for no rule", ["Bad(1); // sharp-edges-ignore"], "1"],
    ["for all rules", ["Bad(1); // sharp-edges-ignore all"], "1"],
    ["in a string", ['Bad(1, "// sharp-edges-ignore bad-call");'], "1"],
  ])("%s", (_, lines, left) => {
    expect(reported(inMethod(...lines))).toBe(left);
    expect(reported(inMethod(...lines).replaceAll("\n", "\r\n"))).toBe(left);
  });
});

describe("another analyzer's suppression", () => {
  test.each([
    [
      [
        "Bad(1);",
        "#pragma warning disable X, CS0108",
        "Bad(2);",
        "#pragma warning restore CS0108",
        "Bad(3);",
      ],
      "13",
    ],
    [["#pragma warning disable 108", "Bad(1);", "#pragma warning restore X", "Bad(2);"], ""],
    [["#pragma warning disable S1", "Bad(1);", "#pragma warning restore", "Bad(2);"], "2"],
    [["#pragma warning disable", "Bad(1);", "#pragma warning restore", "Bad(2);"], "2"],
    [["#pragma warning disable S10", "Bad(1);"], "1"],
    [["// ReSharper disable once Other, Unity.NoBad", "Bad(1);", "Bad(2);"], "2"],
    [
      [
        "// ReSharper disable Unity.NoBad",
        "Bad(1);",
        "// ReSharper restore Unity.NoBad",
        "Bad(2);",
      ],
      "2",
    ],
    [["// ReSharper disable once Other all is well", "Bad(1);"], "1"],
  ])("%j leaves %j", (lines, left) => {
    expect(reported(inMethod(...lines))).toBe(left);
  });

  test("an attribute covers its declaration", () => {
    const text = `class C {
      [SuppressMessage("Usage", "S1:Title")] void M() => Bad(1);
      [A.SuppressMessageAttribute(checkId: "S1", category: "")] class D { int _a = Bad(2); }
      [SuppressMessage("Usage", "S2")] void N() => Bad(3);
    }`;
    expect(reported(text)).toBe("3");
  });

  test.each([
    ["", ""],
    [', Target = "~M:Shop.Cart`1.Add(System.Int32)"', "23"],
    [', Target = "~M:Shop.Cart`1.#ctor"', "12"],
    [', Scope = "namespaceanddescendants", Target = "~N:Shop"', ""],
    [', Target = "~T:Shop.Other"', "123"],
  ])("on the assembly%s", (target, left) => {
    const text = `[assembly: SuppressMessage("Usage", "S1"${target})]
      namespace Shop;
      class Cart<T> { void Add(int a) => Bad(1); void AddAll() => Bad(2); Cart() => Bad(3); }`;
    expect(reported(text)).toBe(left);
  });
});

describe("on a related line", () => {
  const call = (at, { model, report }) => {
    const files = ["A.cs", "B.cs"].flatMap((path) => model.repository.parse(path) ?? []);
    const [field] = files.flatMap((file) => descendantsOf(file.root, "variable"));
    report({ at, message: "", related: [{ at: field, note: "" }] });
  };
  const rule = ruleOf("r", { on: { call }, equivalents: ["S1"], equivalentsElsewhere: ["S2"] });
  const around = (id) => `#pragma warning disable ${id}\nint _a;\n#pragma warning restore ${id}\n`;

  test.each([
    [around("S2"), 0],
    [around("S1"), 1],
    ["int _a; // sharp-edges-ignore r\n\n", 0],
  ])("%j leaves %i", (field, count) => {
    expect(examineSource(`class C {\n${field}void M() => F(); }`, [rule]).findings).toHaveLength(
      count,
    );
  });

  test("in another file", () => {
    const others = { "B.cs": `class B {\n${around("S2")}}` };
    expect(examineSource(inMethod("F();"), [rule], others).findings).toEqual([]);
  });
});

test("suppressions and what they silenced are returned apart", () => {
  const text = inMethod(
    "#pragma warning disable CS0168",
    "Bad(1); // sharp-edges-ignore bad-call: it is meant",
    "#pragma warning disable S1, CS0108",
  );
  expect(examineSource(text, [bad])).toMatchObject({
    findings: [],
    suppressed: [{ rule: "bad-call", line: 3 }],
    suppressions: [
      { path: "A.cs", line: 3, form: "comment", rules: ["bad-call"], reason: "it is meant" },
      { path: "A.cs", line: 4, form: "pragma", rules: ["bad-call"] },
    ],
  });
});
