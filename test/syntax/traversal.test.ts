import { describe, expect, it } from "vitest";
import { lineSpan, positionOf } from "../../src/syntax/lines.ts";
import { textOf } from "../../src/syntax/navigation.ts";
import { tokensOf } from "../../src/syntax/tokens.ts";
import {
  childrenOf,
  descendantsOf,
  isExpression,
  isStatement,
  walk,
} from "../../src/syntax/traversal.ts";
import { expressionOf, parseValid, statementsOf } from "./shapes.ts";

describe("traversal", () => {
  it("lists children in source order", () => {
    const [loop] = statementsOf("do F(); while (a);");
    expect(childrenOf(loop).map((child) => textOf(child))).toEqual(["F();", "a"]);
  });

  it("lists descendants of a kind, the node itself first", () => {
    const calls = descendantsOf(expressionOf("F(G(), H())"), "call");
    expect(calls.map((call) => call.callee.name)).toEqual(["F", "G", "H"]);
  });

  it("skips what lies under a node for which the visitor returns false", () => {
    const kinds = [];
    walk(expressionOf("a + F(b)"), ({ kind }) => kinds.push(kind) && kind !== "call");
    expect(kinds).toEqual(["binary", "name", "call"]);
  });

  it("tells expressions from statements and from their parts", () => {
    const nodes = descendantsOf(statementsOf("F(1);")[0]);
    expect(nodes.filter(isStatement).map(({ kind }) => kind)).toEqual(["expressionStatement"]);
    expect(nodes.filter(isExpression).map(({ kind }) => kind)).toEqual(["call", "name", "literal"]);
  });
});

describe("lines", () => {
  const file = parseValid("class C\r\n{\r}\n// end");

  it("counts them as git does", () => {
    expect(positionOf(file, 0)).toEqual({ line: 1, column: 1 });
    expect(positionOf(file, file.text.indexOf("}"))).toEqual({ line: 2, column: 3 });
    expect(positionOf(file, file.text.length)).toEqual({ line: 3, column: 7 });
  });

  it("leaves the line end out of a span", () => {
    const lines = [1, 2, 3].map((line) => textOf(file.root, lineSpan(file, line)));
    expect(lines).toEqual(["class C", "{\r}", "// end"]);
  });
});

describe("tokens", () => {
  it("leaves out layout, comments and dropped branches", () => {
    const call = expressionOf('F( /* c */ "a b",\n#if false\n  x,\n#endif\n  @y )');
    expect(tokensOf(call)).toEqual(["F", "(", '"a b"', ",", "y", ")"]);
  });

  it("does not depend on line ends", () => {
    expect(tokensOf(expressionOf('@"a\r\nb"'))).toEqual(tokensOf(expressionOf('@"a\nb"')));
  });
});
