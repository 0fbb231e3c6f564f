import { castFirstOperand } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { isSameCode } from "../../semantics/facts/expressions/same-value.ts";
import { typeKeptAs } from "../../semantics/facts/numbers/widening.ts";
import { destinationOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { isNullable, keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { isFractional, isIntegral } from "../../semantics/types/numeric.ts";
import type { Binary, Expression } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const integerDivisionToFloat = defineRule({
  id: "integer-division-to-float",
  family: "slips",
  level: "warning",
  summary: "An integer division drops its fraction before the result becomes a fractional number.",
  equivalents: ["S2184", "PossibleLossOfFraction"],
  on: {
    binary(division, { model, report }) {
      if (division.operator !== "/" || !isIntegral(withoutNullable(model.typeOf(division)))) return;
      const keyword =
        fractionalUseOf(model, scaledToPercent(model, division)) ??
        fractionalProductOf(model, division);
      if (!keyword || losesNothing(model, division) || isRemainderUsed(model, division)) return;

      const isSimple = division.left.kind !== "binary" || division.left.isParenthesized;
      const canCast = isSimple && !isNullable(model.typeOf(division));
      report({
        at: division,
        message: `${quote(division)} divides integers, so the fraction is gone before the result becomes a \`${keyword}\`.`,
        isOftenMeant: mayWantWholeNumber(model, division),
        fix: canCast ? castFirstOperand(division, division.left, keyword) : undefined,
      });
    },
  },
});

/** `done / total * 100` is still the quotient. */
function scaledToPercent(model: Model, division: Binary): Expression {
  const product = division.parent;
  if (product?.kind !== "binary" || product.operator !== "*") return division;
  const factor = model.constantOf(product.left === division ? product.right : product.left);
  return factor.kind !== "unknown" && Number(factor.value) === 100 ? product : division;
}

/** The fractional type that the value becomes, unless it is on its way to being cut off anyway. */
function fractionalUseOf(model: Model, value: Expression): string | undefined {
  const destination = destinationOf(value);
  const call = destination.kind === "argument" ? destination.argument.parent : undefined;
  if (call && model.calls(call, "System.MathF", "Ceiling", "Round")) return "float";
  if (call && model.calls(call, "UnityEngine.Mathf", "Ceil", "CeilToInt", "Round", "RoundToInt")) {
    return "float";
  }
  const rounders = ["System.Math", "System.MathF", "System.Decimal", "UnityEngine.Mathf"];
  if (call && rounders.some((type) => model.calls(call, type, "Floor", "FloorToInt", "Truncate"))) {
    return undefined;
  }

  const type = typeKeptAs(model, value);
  return isFractional(type) ? keywordOf(type) : undefined;
}

/** The fractional type of what a ratio scales. Any other quotient may count whole rows or steps. */
function fractionalProductOf(model: Model, division: Binary): string | undefined {
  const product = division.parent;
  if (product?.kind !== "binary" || product.operator !== "*" || !isRatio(model, division)) {
    return undefined;
  }
  const type = withoutNullable(model.typeOf(product));
  return isFractional(type) ? keywordOf(type) : undefined;
}

/** `5 / 9`, `1 / count`, `percent / 100` and `target.Width / source.Width`. */
function isRatio(model: Model, { left, right }: Binary): boolean {
  if (left.kind === "member" && right.kind === "member" && left.name === right.name) return true;
  const [dividend, divisor] = [model.constantOf(left), model.constantOf(right)];
  if (dividend.kind !== "integer") return divisor.kind === "integer" && divisor.value === 100n;
  return dividend.value === 1n || divisor.kind === "integer";
}

function losesNothing(model: Model, { left, right }: Binary): boolean {
  // Half of a size in pixels is nearly always meant to be whole.
  const isOneHalf = left.kind === "literal" && left.value === 1n;
  if (right.kind === "literal" && right.value === 2n) return !isOneHalf;
  const divisor = model.constantOf(right);
  if (divisor.kind !== "integer" || divisor.value === 0n) return false;
  const factors =
    left.kind === "binary" && left.operator === "*" ? [left, left.left, left.right] : [left];
  const constants = factors.map((factor) => model.constantOf(factor));
  return (
    divisor.value === 1n ||
    constants.some((one) => one.kind === "integer" && one.value % divisor.value === 0n)
  );
}

/** `index / columns` beside `index % columns` is a row number. */
function isRemainderUsed(model: Model, division: Binary): boolean {
  return descendantsOf(memberAround(division), "binary").some(
    ({ operator, left, right }) =>
      operator === "%" &&
      isSameCode(model, left, division.left) &&
      isSameCode(model, right, division.right),
  );
}

/** Whole percents, whole points added to a score, or a count that is only then divided exactly. */
function mayWantWholeNumber(model: Model, { left, right, parent }: Binary): boolean {
  const isLiteral = (node: Expression, test: (value: bigint) => boolean) =>
    node.kind === "literal" && typeof node.value === "bigint" && test(node.value);
  if (parent?.kind === "assignment" && parent.compound) {
    return isLiteral(right, (divisor) => divisor < 100n);
  }
  const outer = parent?.kind === "cast" ? parent.parent : undefined;
  if (outer?.kind === "binary" && outer.operator === "/") {
    return outer.left === parent && isFractional(model.typeOf(outer.right));
  }
  const factors = left.kind === "binary" && left.operator === "*" ? [left.left, left.right] : [];
  return factors.some((factor) => isLiteral(factor, (value) => value === 100n));
}
