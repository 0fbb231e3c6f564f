import { isFunction, isKind } from "../../../syntax/navigation.ts";
import type { FunctionNode, Node, NodeKind, NodeOf } from "../../../syntax/nodes/index.ts";
import { walk } from "../../../syntax/traversal.ts";
import type { Verdict } from "../../answers.ts";
import { accessOf, isWritten } from "../../flow/usage.ts";
import { question } from "../../question.ts";
import { isOverridable, type CodeSymbol } from "../../symbols/symbols.ts";

/** The code of a method, or of a property's getter or setter, if the repository shows it. */
export function codeOf(
  symbol: CodeSymbol,
  accessor: "get" | "set" = "get",
): FunctionNode | undefined {
  if (symbol.kind !== "method" && symbol.kind !== "property") return undefined;
  const { declaration } = symbol;
  const code =
    declaration?.kind === "property"
      ? declaration.accessors.find(({ keyword }) => (keyword === "get") === (accessor === "get"))
      : declaration;
  return isFunction(code) && code.body && code.body.kind !== "opaqueExpression" ? code : undefined;
}

/** Like `codeOf`, but only where no override can run in its place. */
export function finalCodeOf(
  symbol: CodeSymbol,
  accessor: "get" | "set" = "get",
): FunctionNode | undefined {
  if (symbol.kind !== "method" && symbol.kind !== "property") return undefined;
  return isOverridable(symbol) ? undefined : codeOf(symbol, accessor);
}

/** The method or accessors that a use of a member runs: both of a property's for `P += 1`. */
export function codeRunBy(member: CodeSymbol, use: Node): FunctionNode[] {
  const getter = accessOf(use) === "write" ? undefined : codeOf(member, "get");
  const setter = isWritten(use) ? codeOf(member, "set") : undefined;
  return [getter, setter].filter((code) => code !== undefined);
}

/** The nodes of these kinds under `root`, without those in its lambdas and local functions. */
export function ownNodesOf<Kind extends NodeKind>(root: Node, ...kinds: Kind[]): NodeOf<Kind>[] {
  const found: NodeOf<Kind>[] = [];
  walk(root, (node) => {
    const isNested = node !== root && isFunction(node);
    if (isKind(node, kinds)) found.push(node);
    return !isNested;
  });
  return found;
}

/** Whether it has a `yield`, so that its body runs only when its result is walked. */
export const isIterator = question("unknown", (_, code: FunctionNode): Verdict => {
  if (!code.body || code.body.kind === "opaqueExpression") return "unknown";
  return ownNodesOf(code, "yieldReturn", "yieldBreak").length > 0 ? "yes" : "no";
});
