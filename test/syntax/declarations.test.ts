import { describe, expect, it } from "vitest";
import { textOf } from "../../src/syntax/navigation.ts";
import { parseValid } from "./shapes.ts";

const keywords = (...words) => words.map((keyword) => ({ keyword }));

describe("members", () => {
  it.each([
    ["[A] const int a = 1, b = 2;", { kind: "field", variables: [{ name: "a" }, { name: "b" }] }],
    ["event A E;", { kind: "field", modifiers: keywords("event") }],
    ["fixed byte data[16];", { kind: "field", variables: [{ name: "data" }] }],
    ["int partial;", { kind: "field", modifiers: [] }],
    [
      "event A I.E { add { } remove { } }",
      { kind: "property", accessors: keywords("add", "remove") },
    ],
    ["int P { get; private init; } = 1;", { kind: "property", initializer: { value: 1n } }],
    ["int P => field;", { accessors: [{ keyword: "get", body: { kind: "name", name: "field" } }] }],
    ["int I<T>.this[int i] => i;", { name: "this[]", explicitInterface: { name: "I" } }],
    ["ref readonly T A.I.M<T>() => ref a;", { name: "M", returnType: { isReadonly: true } }],
    ["partial void M();", { kind: "method", modifiers: keywords("partial"), body: undefined }],
    ["void M(scoped ref T a);", { parameters: [{ modifiers: keywords("scoped", "ref") }] }],
    ["C() : base(1) { }", { kind: "constructor", initializer: { keyword: "base" } }],
    ["public partial C(int a);", { kind: "constructor", body: undefined }],
    ["unsafe ~C() { }", { kind: "finalizer", name: "C" }],
    ["static C operator >>>(C a, int b) => a;", { kind: "operator", name: ">>>" }],
    ["void operator checked +=(int a) { }", { kind: "operator", name: "+=" }],
    [
      "static implicit operator int(C c) => 1;",
      { name: "implicit", returnType: { keyword: "int" } },
    ],
    [
      "delegate void D<in T>();",
      { kind: "delegateDeclaration", typeParameters: [{ variance: "in" }] },
    ],
    ["enum E : byte { A = 1, B, }", { keyword: "enum", members: [{ name: "A" }, { name: "B" }] }],
    ["readonly ref partial struct S { }", { modifiers: keywords("readonly", "ref", "partial") }],
    ["record struct R(int A);", { keyword: "struct", isRecord: true, parameters: [{ name: "A" }] }],
    ["class D(int a) : B(a), I { }", { bases: [{}, {}], baseCall: { args: [{}] } }],
    [
      "void M<T>() where T : class?, I, new(), allows ref struct { }",
      {
        typeParameters: [
          { constraintKeywords: ["class", "new"], constraintTypes: [{ name: "I" }] },
        ],
      },
    ],
    [
      "extension<T>(List<T>) where T : class { static int P => 1; }",
      { kind: "extensionBlock", receiver: { name: "" }, members: [{ name: "P" }] },
    ],
  ])("%s", (source, expected) => {
    const [{ members }] = parseValid(`class C { ${source} int after; }`).root.members;
    expect(members).toMatchObject([expected, { kind: "field" }]);
    expect(textOf(members[0])).toBe(source);
  });
});

it("reads directives, attributes and a file-scoped namespace", () => {
  const { root } = parseValid(`
    extern alias X;
    global using static A.B;
    using Pair = (int a, int b);
    [assembly: Version("1", Major = 2)]
    namespace N.M;
    using Z;
    file class F;
    struct S { }`);
  expect(root).toMatchObject({
    usings: [
      { isGlobal: true, isStatic: true, target: { name: "B", qualifier: { name: "A" } } },
      { alias: "Pair", target: { names: ["a", "b"] } },
    ],
    attributes: [{ target: "assembly", args: [{ name: undefined }, { name: "Major" }] }],
    members: [{ name: "N.M", usings: [{}], members: [{ name: "F" }, { name: "S" }] }],
  });
});

it("reads a method with a great many attributes and labels", () => {
  const body = `switch (a) { ${"case 1: ".repeat(200)} int b; }`;
  const { root } = parseValid(`class C { ${"[Row(1)]".repeat(200)} void M() { ${body} } }`);
  expect(root.members[0].members[0].attributes).toHaveLength(200);
});

it("makes one body of top-level statements", () => {
  const { root } = parseValid(`#!/usr/bin/env dotnet
    #:package Example@1.0
    using System;
    using var a = b;
    if (a) { } else { }
    static int F() => 1;
    class C { }`);
  const statements = [{ kind: "localDeclaration" }, { kind: "if" }, { kind: "localFunction" }];
  expect(root.members).toMatchObject([{ kind: "topLevel", body: { statements } }, { name: "C" }]);
});
