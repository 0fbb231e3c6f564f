import { isFunction, isKind } from "../../../syntax/navigation.ts";
import type { Expression } from "../../../syntax/nodes/index.ts";
import { UNKNOWN } from "../../answers.ts";
import type { Model } from "../../model.ts";
import { withoutNullable } from "../../types/built-in.ts";
import type { Type } from "../../types/types.ts";

const HOLDERS = [
  "variable",
  "parameter",
  "property",
  "assignment",
  "memberInitializer",
  "indexInitializer",
  "return",
  "yieldReturn",
  "cast",
  "arrayInitializer",
  "collection",
] as const;

/** The type as which a number is assigned, returned or cast, with `T?` read as `T`. Not an argument's. */
export function typeKeptAs(model: Model, value: Expression): Type {
  const { parent } = value;
  const isChoice =
    (parent?.kind === "conditional" && parent.condition !== value) ||
    (parent?.kind === "binary" && parent.operator === "??");
  const keepsType =
    parent?.kind === "checkedExpression" || (parent?.kind === "unary" && parent.operator === "-");
  if (isChoice || keepsType) return typeKeptAs(model, parent);
  if (parent?.kind === "switchArm" && parent.parent?.kind === "switchExpression") {
    return typeKeptAs(model, parent.parent);
  }
  const isKept = isKind(parent, HOLDERS) || isFunction(parent);
  return isKept ? withoutNullable(model.targetTypeOf(value)) : UNKNOWN;
}
