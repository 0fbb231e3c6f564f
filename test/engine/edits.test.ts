import { describe, expect, test } from "vitest";
import * as edits from "../../src/engine/edits.ts";
import { descendantsOf } from "../../src/syntax/traversal.ts";
import { examineSource, inMethod, ruleOf } from "./examine-source.ts";

/** The fix that `build` gives for the first node of a kind. */
function fixOf(text, kind, build, others?) {
  const visit = (at, context) => context.report({ at, message: "", fix: build(at, context) });
  return examineSource(text, [ruleOf("r", { on: { [kind]: visit } })], others).findings[0].fix;
}

describe("a builder", () => {
  const addMode = (call) => edits.addArgument(call, "m");
  const asReceiver = (cast) => edits.replace(cast, `${edits.operandText(cast.operand)}.Value`);
  const toPattern = (call) => edits.replaceOperand(call, "a is T");

  test.each([
    ["F( );", "call", addMode, "F( m);"],
    ["F((a)!);", "call", addMode, "F((a)!, m);"],
    ["F(x: a);", "call", addMode, undefined],
    ["a = new T { };", "objectCreation", addMode, undefined],
    ["a = b ?? c;", "binary", edits.parenthesize, "a = (b ?? c);"],
    ["a = (b ?? c);", "binary", edits.parenthesize, undefined],
    ["a = (int)b.c;", "cast", asReceiver, "a = b.c.Value;"],
    ["a = (int)await b;", "cast", asReceiver, "a = (await b).Value;"],
    ["a = (int)(b + c);", "cast", asReceiver, "a = (b + c).Value;"],
    ["b = !F();", "call", toPattern, "b = !(a is T);"],
    ["b = F();", "call", toPattern, "b = a is T;"],
    ["\treturn;", "return", (at) => edits.insertLineBefore(at, "F();"), "\tF();\n\treturn;"],
    ["if (a)\nreturn;", "return", (at) => edits.insertLineBefore(at, "F();"), undefined],
  ])("on %j", (statement, kind, build, text) => {
    const fix = text === undefined ? undefined : { line: 2, endLine: 2, text };
    expect(fixOf(inMethod(statement), kind, build)).toEqual(fix);
  });

  test.each([
    ["private readonly  T a;", "class C { private T a; }"],
    ["readonly T a, b;", undefined],
    ["T a;", undefined],
  ])("removes readonly from %s", (field, text) => {
    const build = (variable) => edits.removeModifier(variable, "readonly");
    expect(fixOf(`class C { ${field} }`, "variable", build)?.text).toBe(text);
  });
});

describe("a fix", () => {
  test("spans whole lines, and keeps the file's line ends", () => {
    const text = inMethod("  F(a,", "    b); // why").replaceAll("\n", "\r\n");
    const build = ({ args: [a, b] }) => [edits.replace(b, "y"), edits.replace(a, "w,\n    x")];
    expect(fixOf(text, "call", build)).toEqual({
      line: 2,
      endLine: 3,
      text: "  F(w,\r\n    x,\r\n    y); // why",
    });
  });

  test("is not offered when its edits overlap", () => {
    const build = (call) => [edits.replace(call, "x"), edits.replace(call.callee, "y")];
    expect(fixOf(inMethod("F();"), "call", build)).toBeUndefined();
  });

  test("is not offered in another file", () => {
    const build = (_, { model }) =>
      edits.removeModifier(
        descendantsOf(model.repository.parse("B.cs").root, "field")[0],
        "readonly",
      );
    expect(
      fixOf(inMethod("F();"), "call", build, { "B.cs": "class B { readonly T a; }" }),
    ).toBeUndefined();
  });
});
