import { isKind } from "../../../syntax/navigation.ts";
import type {
  Conversion,
  Expression,
  IsExpression,
  MemberAccess,
  Node,
  Pattern,
} from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { calledNameOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { isVariable } from "../../symbols/symbols.ts";
import { keywordOf } from "../../types/built-in.ts";
import { isSubtype } from "../../types/conversions.ts";
import type { Type } from "../../types/types.ts";
import { examinedBefore } from "../nulls/prior-checks.ts";
import { isSameCode } from "../expressions/same-value.ts";

/** Whether, on its way to `use`, the code may have made sure that the operand of this `as` fits. */
export function isTypeChecked(model: Model, cast: Conversion<"as">, use: Node): boolean {
  const target = model.resolveType(cast.type);
  const fits = (tested: Type) => isSubtype(tested, target) !== "no";
  const isGeneric = model.typeOf(cast.operand).kind === "typeParameter";

  return examinedBefore(model, use).some((examined) => {
    // `if (typeof(T) == typeof(Circle))`
    if (examined.kind === "typeof") return isGeneric;
    const { parent } = examined;
    if (parent === cast || !denotesSame(model, examined, cast.operand)) return false;
    switch (parent?.kind) {
      case "is":
        return (
          !hasFailed(model, parent, use) &&
          descendantsOf(parent.pattern).some(
            (part) => namesType(part) && fits(model.typeTestedBy(part)),
          )
        );
      case "as":
        return fits(model.resolveType(parent.type));
      case "member":
        return isTag(model, parent);
      case "argument":
        return !!parent.parent && mayCheckType(model, parent.parent);
      default:
        return isKind(parent, ["switch", "switchExpression"]);
    }
  });
}

/** `IsRound(shape)` may. `ReferenceEquals(shape, other)` and `ThrowIfNull(shape)` do not. */
function mayCheckType(model: Model, call: Node): boolean {
  const isNullGuard = call.kind === "call" && /(Not|If)Null$/.test(calledNameOf(call));
  return !isNullGuard && !model.calls(call, "System.Object");
}

/** In the `else` of `if (shape is Circle)`. */
function hasFailed(model: Model, test: IsExpression, use: Node): boolean {
  const isNegated = test.pattern.kind === "notPattern";
  return assumptionsAt(model, use).some(
    ({ subject, outcome }) => subject === test && outcome === isNegated,
  );
}

/** `shape.Kind`, `shape.IsRound`, `shape.Sides == 4` and `shape.GetType()`. */
function isTag(model: Model, access: MemberAccess): boolean {
  const { parent } = access;
  if (isKind(parent, ["call", "switch", "switchExpression"])) return true;
  const type = model.typeOf(access);
  if (type.kind === "enum" || type.kind === "unknown" || keywordOf(type) === "bool") return true;
  if (parent?.kind !== "binary" || !["==", "!="].includes(parent.operator)) return false;
  return !isNullConstant(model, parent.right);
}

function namesType(node: Node): node is Pattern {
  if (node.kind === "constantPattern") return node.value.kind !== "literal";
  return node.kind === "typePattern" || (node.kind === "recursivePattern" && !!node.type);
}

/** A filter's parameter is the same element as that of the lambda or `foreach` after it. */
function denotesSame(model: Model, examined: Expression, operand: Expression): boolean {
  if (isSameCode(model, examined, operand)) return true;
  const declarerOf = (node: Expression) => {
    const symbol = model.symbolOf(node);
    return isVariable(symbol) ? symbol.declaration?.parent : undefined;
  };
  const [filter, consumer] = [declarerOf(examined), declarerOf(operand)];
  return (
    filter?.kind === "lambda" &&
    filter !== consumer &&
    isKind(consumer, ["lambda", "declarationExpression"])
  );
}
