import type { CollectionExpression, Expression, Tuple } from "../../syntax/nodes/index.ts";
import { allOf, anyOf, UNKNOWN, verdictOf, type Verdict } from "../answers.ts";
import { isTuple, keywordOf, typeArgumentOf, withoutNullable } from "../types/built-in.ts";
import { convertsByLanguage, convertsByOperator, convertsTo } from "../types/conversions.ts";
import { integerLayoutOf, isIntegral, isNumeric, wrapInteger } from "../types/numeric.ts";
import { elementTypeOf } from "../types/shapes.ts";
import { isNamed, isType, type Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import type { Operand } from "./bindings.ts";
import { lambdaConvertsTo, methodGroupConvertsTo } from "./lambdas.ts";

/** Undefined for an operand that takes its type from the parameter, such as `out var x`. */
export function typeOfOperand(binder: Binder, { value, type }: Operand): Type | undefined {
  if (type || !value) return type;
  if (value.kind !== "declarationExpression") return binder.naturalTypeOf(value);
  return value.type.kind === "implicitType"
    ? undefined
    : binder.compilation.resolveType(value.type);
}

export function operandConvertsTo(binder: Binder, { value, type }: Operand, to: Type): Verdict {
  if (type || !value) return convertsTo(type ?? UNKNOWN, to);
  return expressionConvertsTo(binder, value, to);
}

/** Beyond what types allow: constants that fit, lambdas, `default`, collection expressions. */
export function expressionConvertsTo(binder: Binder, value: Expression, to: Type): Verdict {
  if (to.kind === "unknown") return "unknown";
  if (value.kind === "tuple" && isTuple(withoutNullable(to))) {
    return tupleConvertsTo(binder, value, withoutNullable(to));
  }
  const from = binder.naturalTypeOf(value);
  if (!from) return untypedConvertsTo(binder, value, to);
  if (from === to) return "yes";
  if (isInterpolated(value) && takesInterpolation(binder, value, to)) return "yes";

  const byLanguage = (target: Type) =>
    constantFits(binder, value, from, target) ? "yes" : convertsByLanguage(from, target);
  const standard = byLanguage(to);
  return standard === "yes" ? "yes" : anyOf([standard, convertsByOperator(from, to, byLanguage)]);
}

/** An interpolated string, or several joined by `+`. */
export function isInterpolated(value: Expression | undefined): boolean {
  let last = value;
  while (
    last?.kind === "binary" &&
    last.operator === "+" &&
    last.right.kind === "interpolatedString"
  ) {
    last = last.left;
  }
  return last?.kind === "interpolatedString";
}

export function isInterpolationHandler(type: Type): boolean {
  return isNamed(type) && type.definition.attributes.has("InterpolatedStringHandler");
}

function takesInterpolation(binder: Binder, value: Expression, to: Type): boolean {
  if (isType(to, "System.FormattableString", "System.IFormattable")) return value.kind !== "binary";
  return isInterpolationHandler(to) && binder.constantOf(value).kind === "unknown";
}

/** `1` fits a `byte`, and `0` any enum. */
function constantFits(binder: Binder, value: Expression, from: Type, to: Type): boolean {
  const target = withoutNullable(to);
  if (target === from || !isNumeric(from) || keywordOf(from) === "char") return false;
  if (target.kind === "enum") {
    const constant = binder.constantOf(value);
    return (
      (constant.kind === "integer" || constant.kind === "real") && Number(constant.value) === 0
    );
  }
  const layout = isIntegral(target) && keywordOf(target) !== "char" && integerLayoutOf(target);
  const narrows =
    keywordOf(from) === "int" || (keywordOf(from) === "long" && keywordOf(target) === "ulong");
  if (!layout || !narrows) return false;
  const constant = binder.constantOf(value);
  return constant.kind === "integer" && wrapInteger(constant.value, layout) === constant.value;
}

function untypedConvertsTo(binder: Binder, value: Expression, to: Type): Verdict {
  const binding = binder.bind(value);
  if (binding.kind === "methods") return methodGroupConvertsTo(binder, value, binding, to);
  switch (value.kind) {
    case "lambda":
      return lambdaConvertsTo(binder, value, to);
    case "collection":
      return collectionConvertsTo(binder, value, withoutNullable(to));
    case "conditional":
      return allOf(
        [value.whenTrue, value.whenFalse].map((arm) => expressionConvertsTo(binder, arm, to)),
      );
    case "switchExpression":
      return allOf(value.arms.map((arm) => expressionConvertsTo(binder, arm.value, to)));
    case "tuple":
      return "no";
    default:
      return "yes";
  }
}

function tupleConvertsTo(binder: Binder, value: Tuple, to: Type): Verdict {
  const fitsInSize = isNamed(to) && to.typeArguments.length === value.elements.length;
  const elements = value.elements.map((element, index) =>
    expressionConvertsTo(binder, element.value, typeArgumentOf(to, index)),
  );
  return allOf([verdictOf(fitsInSize), ...elements]);
}

function collectionConvertsTo(binder: Binder, value: CollectionExpression, to: Type): Verdict {
  const element = elementTypeOf(to);
  const isCollection =
    element.kind !== "unknown" || (isNamed(to) && to.typeArguments.includes(UNKNOWN));
  if (keywordOf(to) !== "" || (to.kind !== "array" && !isCollection)) return "no";
  const verdicts = value.elements.map((item) =>
    item.kind === "spread"
      ? convertsTo(elementTypeOf(binder.typeOf(item.operand)), element)
      : expressionConvertsTo(binder, item, element),
  );
  return allOf(verdicts);
}
