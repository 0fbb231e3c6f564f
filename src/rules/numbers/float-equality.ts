import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import type { Constant } from "../../semantics/binding/constants.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { derivationOf, isFloating } from "../../semantics/facts/numbers/inexact-numbers.ts";
import { isSameCode } from "../../semantics/facts/expressions/same-value.ts";
import { originsOf, soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Binary, Expression } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const floatEquality = defineRule({
  id: "float-equality",
  family: "numbers",
  level: "warning",
  summary: "Floating-point numbers are tested for an equality that rounding, or NaN, rules out.",
  equivalents: [
    "CA2242",
    "S1244",
    "S2688",
    "MA0082",
    "RCS1215",
    "CompareOfFloatsByEqualityOperator",
    "cs/equality-on-floats",
  ],
  on: {
    binary(test, context) {
      const { left, right, operator } = test;
      if (operator !== "==" && operator !== "!=") return;
      if (right.kind === "literal" && (right.type === "null" || right.type === "string")) return;
      const { model } = context;
      if (!isReal(model, left) && !isReal(model, right)) return;

      if (isNaNConstant(model, right)) reportNaN(test, left, context);
      else if (isNaNConstant(model, left)) reportNaN(test, right, context);
      else checkRounding(test, context);
    },
  },
});

function reportNaN(test: Binary, value: Expression, { model, report }: RuleContext): void {
  const isNegated = test.operator === "!=";
  const check = `${isNegated ? "!" : ""}${keywordOf(model.typeOf(value))}.IsNaN(${textOf(value)})`;
  const canFix = isFloating(model, value) && !isNaNConstant(model, value);
  report({
    at: test,
    message: `NaN equals nothing, not even itself, so this is always ${isNegated}, whatever ${quote(value)} is.`,
    fix: canFix ? replace(test, check) : undefined,
  });
}

function checkRounding(test: Binary, { model, report }: RuleContext): void {
  const { left, right } = test;
  const onLeft = inexactConstantIn(model, left, right);
  const constant = onLeft ?? inexactConstantIn(model, right, left);
  if (!constant) return;
  const [value, other] = onLeft ? [left, right] : [right, left];
  report({
    at: test,
    message: `Binary cannot hold ${quote(constant)} exactly, so ${quote(value)} can miss ${quote(other)} by a rounding error and never be equal to it.`,
    isOftenMeant:
      guardsDivision(model, value, other) ||
      detectsChange(model, value, other) ||
      isInTestCode(model, test),
    related: [{ at: constant, note: "this constant is rounded" }],
  });
}

function isReal(model: Model, node: Expression): boolean {
  return ["float", "double"].includes(keywordOf(withoutNullable(model.typeOf(node))));
}

/** `if (b - a != 0) t = x / (b - a);` asks about exactly zero. */
function guardsDivision(model: Model, value: Expression, other: Expression): boolean {
  if (other.kind !== "literal" || Number(other.value) !== 0) return false;
  return descendantsOf(memberAround(value), "binary").some(
    ({ operator, right }) => operator === "/" && isSameCode(model, right, value),
  );
}

/** `if (scaled != _last) _last = scaled;` asks whether it is the very same number. */
function detectsChange(model: Model, value: Expression, other: Expression): boolean {
  return descendantsOf(memberAround(value), "assignment").some(
    (store) => isSameCode(model, store.target, other) && isSameCode(model, store.value, value),
  );
}

function isNaNConstant(model: Model, node: Expression): boolean {
  const constant = model.constantOf(soleValueOf(model, node));
  return constant.kind === "real" && Number.isNaN(constant.value);
}

function inexactConstantIn(
  model: Model,
  value: Expression,
  other: Expression,
): Expression | undefined {
  const own = derivationOf(model, value);
  const target = model.constantOf(other);
  const targetInexact = target.kind === "unknown" ? undefined : derivationOf(model, other).inexact;

  // A `float` widened to `double` is not the `double` nearest to 0.1.
  const keywords = [value, other].map((side) => keywordOf(withoutNullable(model.typeOf(side))));
  if (targetInexact && keywords.join() === "float,double") return targetInexact;
  if (own.arithmetic === "none" || isSentinel(target, own.arithmetic)) return undefined;
  if (mayBeSetTo(model, value, target)) return undefined;
  // The same steps give the same rounding.
  if (isSameCode(model, soleValueOf(model, value), soleValueOf(model, other))) return undefined;
  return own.inexact ?? targetInexact;
}

/** Infinity and `MaxValue` are set, not computed; a product is zero only if a factor is. */
function isSentinel(target: Constant, arithmetic: "sum" | "product"): boolean {
  const size = Math.abs(numberOf(target) ?? NaN);
  return size > 1e30 || (size === 0 && arithmetic === "product");
}

/** `best = -1` marks "none", and `t = 1` clamps. The zero that a sum starts from does neither. */
function mayBeSetTo(model: Model, variable: Expression, target: Constant): boolean {
  const wanted = numberOf(target);
  const origins = originsOf(model, variable);
  if (wanted === undefined || origins.length < 2) return false;
  if (wanted === 0 && origins.some(({ kind }) => kind === "changed")) return false;
  return origins.some(
    (origin) => origin.kind === "assigned" && numberOf(model.constantOf(origin.value)) === wanted,
  );
}

function numberOf(constant: Constant): number | undefined {
  return constant.kind === "real" || constant.kind === "integer"
    ? Number(constant.value)
    : undefined;
}
