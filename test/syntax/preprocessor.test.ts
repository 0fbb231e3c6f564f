import { describe, expect, it } from "vitest";
import { parseSource } from "../../src/syntax/parse.ts";
import { chooseSymbols, chooseSymbolSets, preprocess } from "../../src/syntax/preprocessor.ts";

/** Lines are written with ` | ` between them. */
const fileOf = (lines) => lines.replaceAll(" | ", "\n");
const namesIn = (text, symbols) =>
  preprocess(text, symbols)
    .tokens.filter(({ kind }) => kind === "<name>")
    .map((token) => token.text)
    .join(" ");

describe("branches", () => {
  it.each([
    ["#if A | a | #elif B | b | #else | c | #endif | d", ["A", "B"], "a d"],
    ["#if A | a | #elif B | b | #else | c | #endif | d", ["B"], "b d"],
    ["#if A | a | #elif B | b | #else | c | #endif | d", [], "c d"],
    ["#if A | #if B | a | #else | b | #endif | #endif | c", [], "c"],
    ["  #  if !(A||B) && C != false // why | a | #endif", ["C"], "a"],
    ["#if A||B&&C | a | #endif", ["A"], "a"],
    ["#define A | #undef B | #if A && !B | a | #endif", ["B"], "a"],
    ["#if B | #define A | #endif | #if A | a | #endif", [], ""],
    ['a @" | #if A | " b', [], "a b"],
    ['a """ | #if A | """ b', [], "a b"],
    ["a /* | #if A | */ b", [], "a b"],
    ["#if A | /* don't | #else | a | #endif", [], "a"],
    ['#region "it | a | #endregion', [], "a"],
    ["#endif | #else | a | #if A | b", [], "a"],
  ])("%s with %j", (lines, symbols, names) => {
    expect(namesIn(fileOf(lines), new Set(symbols))).toBe(names);
  });

  it("records what was dropped, and the names in it", () => {
    const text = fileOf("class C { | #if A | int hidden; | #else | int seen; | #endif | }");
    const file = parseSource("A.cs", text, { symbols: new Set() });
    const dropped = file.droppedBranches.map(({ start, end }) => text.slice(start, end));
    expect(dropped).toEqual(["\nint hidden;\n"]);
    expect([...file.unseenNames]).toEqual(["int", "hidden"]);
  });
});

it("lists the warning pragmas of the chosen branches", () => {
  const text = fileOf(
    "#pragma warning disable CS1, empty-guid // why | #if false | #pragma warning disable X | " +
      "#endif | #pragma warning restore",
  );
  expect(preprocess(text).pragmas).toMatchObject([
    { action: "disable", ids: ["CS1", "empty-guid"], start: 0 },
    { action: "restore", ids: [] },
  ]);
});

describe("choosing symbols", () => {
  it.each([
    ["the most code", "#if A | a | #else | b | c | #endif | #if B && C | d | #endif", "b c d"],
    ["a modern build", "#if NET6_0_OR_GREATER | a | #else | b | c | #endif", "a"],
    ["no old build", "#if NET35 | a | b | #else | c | #endif", "c"],
  ])("keeps %s by default", (_, lines, names) => {
    expect(namesIn(fileOf(lines))).toBe(names);
  });

  it("prefers the branch of a changed line, however it is nested", () => {
    const text = fileOf("#if NET35 | #if B && !NET | a | #endif | #else | b | c | #endif");
    expect(namesIn(text, chooseSymbols([{ text, preferredLines: [3] }]))).toBe("a");
  });

  it("weighs the lines of base and head together", () => {
    const base = fileOf("#if !A | a | #endif | #if B | b | c | #endif");
    const head = fileOf("#if B | b | c | #else | d | #endif | #if A | e | f | #endif");
    const symbols = chooseSymbols([
      { text: base, preferredLines: [2] },
      { text: head, preferredLines: [5] },
    ]);
    expect([namesIn(base, symbols), namesIn(head, symbols)]).toEqual(["a", "d"]);
  });

  it("gives a set for each changed branch that excludes the others", () => {
    const text = fileOf("#if A | a | #elif B | b | #else | c | #endif | #if false | d | #endif");
    const sets = chooseSymbolSets([{ text, preferredLines: [2, 6, 9] }]);
    expect(sets.map((symbols) => namesIn(text, symbols)).sort()).toEqual(["a", "c"]);
  });

  it("gives one empty set for a file without branches", () => {
    expect(chooseSymbolSets([{ text: "class C { }", preferredLines: [1] }])).toEqual([new Set()]);
  });
});
