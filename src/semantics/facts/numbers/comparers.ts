import { enclosingFunction, fileOf, isKind } from "../../../syntax/navigation.ts";
import type { Expression, FunctionNode, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { callOf, destinationOf } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { supertypesOf } from "../../types/hierarchy.ts";
import { isType } from "../../types/types.ts";

const INTERFACES_BY_METHOD = new Map([
  ["CompareTo", ["System.IComparable", "System.IComparable`1"]],
  ["Compare", ["System.Collections.IComparer", "System.Collections.Generic.IComparer`1"]],
]);

/** Whether a comparer returns this value: as it is, with its direction set, or by way of a local. */
export function isComparerResult(model: Model, value: Expression): boolean {
  const code = enclosingFunction(value);
  return code !== undefined && isReturned(model, value) && isComparer(model, code);
}

export function isReturned(model: Model, value: Expression): boolean {
  if (keepsOrder(value.parent)) return isReturned(model, value.parent);
  const destination = destinationOf(value);
  if (destination.kind !== "stored") return destination.kind === "returned";
  const { target, assignment } = destination;
  const local = assignment ? model.symbolOf(target) : model.symbolDeclaredBy(target);
  if (local.kind !== "local") return false;
  return usesOfVariable(model, local).some(
    (use) => use.start > value.start && destinationOf(use).kind === "returned",
  );
}

/** `-result` and `direction * result` */
function keepsOrder(node: Node | undefined): node is Expression {
  if (node?.kind === "unary") return node.operator === "-";
  return node?.kind === "binary" && node.operator === "*";
}

/** `IComparable.CompareTo`, `IComparer.Compare`, a `Comparison<T>`, or what only they hand on to. */
const isComparer = question(false, (model, code: FunctionNode): boolean => {
  const isComparison = (use: Expression) => isType(model.targetTypeOf(use), "System.Comparison`1");
  if (code.kind === "lambda") return isComparison(code);
  const method = model.symbolDeclaredBy(code);
  if (method.kind !== "method") return false;

  const interfaces = INTERFACES_BY_METHOD.get(method.name) ?? [];
  if (supertypesOf(method.owner.self).some((type) => isType(type, ...interfaces))) return true;
  const uses = descendantsOf(fileOf(code).root)
    .filter((node) => isKind(node, ["name", "member"]))
    .filter((use) => use.name === method.name && model.symbolOf(use) === method);
  const calls = uses.flatMap((use) => callOf(use) ?? []);
  if (uses.some((use) => !callOf(use) && isComparison(use))) return true;
  return calls.length > 0 && calls.every((call) => isComparerResult(model, call));
});
