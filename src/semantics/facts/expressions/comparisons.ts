import type { Binary, Call, Expression } from "../../../syntax/nodes/index.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { isType } from "../../types/types.ts";

/** The two sides of `a == b`, `a != b`, `a.Equals(b)` or `Equals(a, b)`, each first in turn. */
export function equatedIn(model: Model, node: Binary | Call): [Expression, Expression][] {
  const [left, right] = sidesOf(model, node);
  if (!left || !right) return [];
  return [
    [left, right],
    [right, left],
  ];
}

function sidesOf(model: Model, node: Binary | Call): (Expression | undefined)[] {
  if (node.kind === "binary") {
    return node.operator === "==" || node.operator === "!=" ? [node.left, node.right] : [];
  }
  if (calledNameOf(node) !== "Equals" && calledNameOf(node) !== "ReferenceEquals") return [];
  if (model.invocationsOf(node).some(({ member }) => member.declaration)) return [];
  const values = node.args
    .map(({ value }) => value)
    .filter((value) => !isType(model.typeOf(value), "System.StringComparison"));
  return values.length === 1 ? [receiverOf(node), ...values] : values;
}
