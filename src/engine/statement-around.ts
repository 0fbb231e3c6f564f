import { holdsMembers } from "../syntax/navigation.ts";
import type { Node } from "../syntax/nodes/index.ts";
import { isStatement } from "../syntax/traversal.ts";

/** The innermost statement, `catch` clause, accessor or member that is, or holds, a node. */
export function statementAround(node: Node): Node {
  let current = node;
  while (current.parent && !standsAlone(current)) current = current.parent;
  return current;
}

function standsAlone(node: Node): boolean {
  if (isStatement(node) || (node.parent && holdsMembers(node.parent))) return true;
  // In `int Total => a + b;` the accessor is no thing of its own.
  const isOneOfSeveral = node.parent?.kind === "property" && node.parent.accessors.length > 1;
  return node.kind === "catch" || (node.kind === "accessor" && isOneOfSeveral);
}
