import { enclosingFunction } from "../../syntax/navigation.ts";
import type { Expression, FunctionNode } from "../../syntax/nodes/index.ts";
import { callOf, destinationOf } from "../flow/usage.ts";
import { usesOfMember, usesOfVariable } from "../flow/uses.ts";
import type { Model } from "../model.ts";
import { namesAround } from "../scopes/locals.ts";
import { supertypesOf } from "../types/hierarchy.ts";
import { isType } from "../types/types.ts";
import { isExpression } from "../../syntax/traversal.ts";

const INTERFACES_BY_METHOD = new Map([
  ["CompareTo", ["System.IComparable", "System.IComparable`1"]],
  ["Compare", ["System.Collections.IComparer", "System.Collections.Generic.IComparer`1"]],
]);

/** Whether a comparer returns this value: as it is, negated, or by way of a local. */
export function isComparerResult(model: Model, value: Expression): boolean {
  const code = enclosingFunction(value);
  return code !== undefined && isReturned(model, value) && isComparer(model, code);
}

function isReturned(model: Model, value: Expression): boolean {
  if (value.parent?.kind === "unary" && value.parent.operator === "-")
    return isReturned(model, value.parent);
  const destination = destinationOf(value);
  if (destination.kind !== "stored") return destination.kind === "returned";
  const { target, assignment } = destination;
  const local = assignment ? model.symbolOf(target) : model.symbolDeclaredBy(target);
  if (local.kind !== "local") return false;
  return usesOfVariable(model, local).some(
    (use) => use.start > value.start && destinationOf(use).kind === "returned",
  );
}

/** `IComparable.CompareTo`, `IComparer.Compare`, or whatever is used as a `Comparison<T>`. */
function isComparer(model: Model, code: FunctionNode): boolean {
  const isComparison = (use: Expression) => isType(model.targetTypeOf(use), "System.Comparison`1");
  if (code.kind === "lambda") return isComparison(code);
  const method = model.symbolDeclaredBy(code);
  if (method.kind !== "method") return false;

  const interfaces = INTERFACES_BY_METHOD.get(method.name) ?? [];
  if (supertypesOf(method.owner.self).some((type) => isType(type, ...interfaces))) return true;
  const uses =
    code.kind === "localFunction"
      ? namesAround(code).spelled(code.name)
      : usesOfMember(model, method);
  return uses.some((use) => isExpression(use) && !callOf(use) && isComparison(use));
}
