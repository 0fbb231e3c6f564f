import { textOf } from "../../src/syntax/navigation.ts";
import type { Node } from "../../src/syntax/nodes/index.ts";
import { parseSource } from "../../src/syntax/parse.ts";
import { childrenOf, descendantsOf } from "../../src/syntax/traversal.ts";

/** Parses code that must hold no error. */
export function parseValid(text: string) {
  const file = parseSource("A.cs", text);
  const [unparsed] = file.unparsedMembers;
  if (unparsed) throw new Error(`Not parsed: ${textOf(unparsed)}`);
  return file;
}

export function statementsOf(text: string) {
  return descendantsOf(parseValid(`class C { void M() { ${text} } }`).root, "block")[0].statements;
}

export function expressionOf(text: string) {
  return statementsOf(`return ${text};`)[0].value;
}

/** A tree on one line: `a + f(b)` is `(+ a (call f b))`. Leaves and types are their own text. */
export function shapeOf(node: Node): string {
  const children = childrenOf(node);
  if (children.length === 0 || node.kind.endsWith("Type")) return textOf(node);
  if (node.kind === "argument" || node.kind === "constantPattern") return shapeOf(children[0]);
  return `(${labelOf(node)} ${children.map(shapeOf).join(" ")})`;
}

function labelOf(node: Node): string {
  if (node.kind === "member") return `${node.isConditional ? "?" : ""}.${node.name}`;
  if (node.kind === "element") return node.isConditional ? "?[]" : "[]";
  if (node.kind === "assignment") return `${node.compound ?? ""}=`;
  if (node.kind === "name") return node.name;
  return "operator" in node ? node.operator : node.kind;
}
