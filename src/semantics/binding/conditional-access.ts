import type { Expression } from "../../syntax/nodes/index.ts";

/** What a member access, element access or call is applied to. */
export function chainedOperandOf(node: Expression): Expression | undefined {
  if (node.kind === "member" || node.kind === "element") return node.receiver;
  return node.kind === "call" ? node.callee : undefined;
}

/** Whether a `?.` further left, as in `a?.b.c`, may skip this expression. */
export function isConditionallySkipped(node: Expression): boolean {
  let link: Expression | undefined = node;
  while (link) {
    if ((link.kind === "member" || link.kind === "element") && link.isConditional) return true;
    link = chainedOperandOf(link);
    if (link?.isParenthesized) return false;
  }
  return false;
}

/** Whether this is the whole of a chain with a `?.` in it: the place where its null comes out. */
export function endsConditionalAccess(node: Expression): boolean {
  const { parent } = node;
  const isContinued =
    (parent?.kind === "member" || parent?.kind === "element" || parent?.kind === "call") &&
    chainedOperandOf(parent) === node &&
    !node.isParenthesized;
  return !isContinued && isConditionallySkipped(node);
}
