import { isKind } from "../syntax/navigation.ts";
import type { Node } from "../syntax/nodes/index.ts";

const HOLDERS = [
  "block",
  "switchSection",
  "typeDeclaration",
  "extensionBlock",
  "namespace",
  "compilationUnit",
] as const;

/** The innermost statement, `catch` clause, accessor or declaration that is, or holds, a node. */
export function statementAround(node: Node): Node {
  let current = node;
  while (current.parent && !standsAlone(current, current.parent)) current = current.parent;
  return current;
}

function standsAlone(node: Node, parent: Node): boolean {
  if (node.kind === "catch") return true;
  if (parent.kind === "if") return node !== parent.condition;
  if (isKind(parent, ["while", "do", "for", "foreach", "using", "lock", "fixed", "labeled"])) {
    return node === parent.body;
  }
  return parent.kind === "property" ? node.kind === "accessor" : isKind(parent, HOLDERS);
}
