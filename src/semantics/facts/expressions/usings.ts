import { ancestorsOf } from "../../../syntax/navigation.ts";
import type { Node } from "../../../syntax/nodes/index.ts";
import { tokensOf } from "../../../syntax/tokens.ts";

/** Whether a `using` around a node names this top-level namespace or something in it, visible or not. */
export function importsFrom(node: Node, namespace: string): boolean {
  return ancestorsOf(node)
    .flatMap((scope) => ("usings" in scope ? scope.usings : []))
    .some(({ target }) => tokensOf(target)[0] === namespace);
}
