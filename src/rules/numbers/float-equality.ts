import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import type { Constant } from "../../semantics/binding/constants.ts";
import { derivationOf, isFloating } from "../../semantics/facts/inexact-numbers.ts";
import { isSameCode } from "../../semantics/facts/same-value.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";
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
    binary(test, { model, report }) {
      const { left, right, operator } = test;
      if (operator !== "==" && operator !== "!=") return;
      const isReal = (side: Expression) =>
        ["float", "double"].includes(keywordOf(withoutNullable(model.typeOf(side))));
      if (right.kind === "literal" && (right.type === "null" || right.type === "string")) return;
      if (!isReal(left) && !isReal(right)) return;

      for (const [value, other] of [
        [left, right],
        [right, left],
      ] as const) {
        if (isNaNConstant(model, other)) {
          const keyword = keywordOf(model.typeOf(value));
          const check = `${operator === "!=" ? "!" : ""}${keyword}.IsNaN(${textOf(value)})`;
          report({
            at: test,
            message: `NaN equals nothing, not even itself, so this is always ${operator === "!="}, whatever ${quote(value)} is.`,
            fix:
              isFloating(model, value) && !isNaNConstant(model, value)
                ? replace(test, check)
                : undefined,
          });
          return;
        }
        const constant = inexactConstantIn(model, value, other);
        if (!constant) continue;
        report({
          at: test,
          message: `Binary cannot hold ${quote(constant)} exactly, so ${quote(value)} can miss ${quote(other)} by a rounding error and never be equal to it.`,
          isOftenMeant: guardsDivision(model, value, other),
          related: [{ at: constant, note: "this constant is rounded" }],
        });
        return;
      }
    },
  },
});

/** `if (b - a != 0) t = x / (b - a);` asks about exactly zero. */
function guardsDivision(model: Model, value: Expression, other: Expression): boolean {
  if (other.kind !== "literal" || Number(other.value) !== 0) return false;
  return descendantsOf(memberAround(value), "binary").some(
    ({ operator, right }) => operator === "/" && isSameCode(model, right, value),
  );
}

function isNaNConstant(model: Model, node: Expression): boolean {
  const constant = model.constantOf(node);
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
  // The same steps give the same rounding.
  if (isSameCode(model, soleValueOf(model, value), soleValueOf(model, other))) return undefined;
  return own.inexact ?? targetInexact;
}

/** Infinity and `MaxValue` are set, not computed; a product is zero only if a factor is. */
function isSentinel(target: Constant, arithmetic: "sum" | "product"): boolean {
  if (target.kind !== "real" && target.kind !== "integer") return false;
  const size = Math.abs(Number(target.value));
  return size > 1e30 || (size === 0 && arithmetic === "product");
}
