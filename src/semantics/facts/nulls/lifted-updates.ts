import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import type { Model } from "../../model.ts";
import { isNullable, keywordOf, withoutNullable } from "../../types/built-in.ts";
import { isNamed, type Type } from "../../types/types.ts";
import { isSameValue } from "../expressions/same-value.ts";

const ARITHMETIC = new Set(["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"]);

export interface LiftedUpdate {
  /** Where the old value is read. */
  readonly read: Expression;
  readonly operator: string;
}

/** Of `n += x`, `n++` and `n = n + x` on a `T?`: updates that leave a null as it is. */
export function liftedUpdateOf(model: Model, node: Node): LiftedUpdate | undefined {
  const update = updateOf(model, node);
  if (!update) return undefined;
  const type = model.typeOf(update.read);
  return isNullable(type) && keepsNull(withoutNullable(type), update.operator) ? update : undefined;
}

function updateOf(model: Model, node: Node): LiftedUpdate | undefined {
  if (node.kind === "increment") return { read: node.operand, operator: node.operator };
  if (node.kind !== "assignment" || node.compound === "??") return undefined;
  if (node.compound) return { read: node.target, operator: node.compound };
  return readIn(model, node.value, node.target);
}

function readIn(model: Model, value: Expression, target: Expression): LiftedUpdate | undefined {
  if (value.kind !== "binary" || !ARITHMETIC.has(value.operator)) return undefined;
  const { left, right, operator } = value;
  const read = [left, right].find((side) => isSameValue(model, side, target));
  return read ? { read, operator } : (readIn(model, left, target) ?? readIn(model, right, target));
}

function keepsNull(type: Type, operator: string): boolean {
  // `null | true` is true, and `null & false` is false.
  if (keywordOf(type) === "bool") return operator === "^";
  const declared = isNamed(type) ? type.definition.membersNamed(`operator ${operator}`) : [];
  return !declared.some(
    (member) => member.kind === "method" && member.parameters.some((one) => isNullable(one.type)),
  );
}
