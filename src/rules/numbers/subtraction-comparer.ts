import { operandText, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isComparerResult, isReturned } from "../../semantics/facts/numbers/comparers.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { soleValueOf, valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { sameType } from "../../semantics/types/identity.ts";
import { isFractional } from "../../semantics/types/numeric.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Binary, Expression } from "../../syntax/nodes/index.ts";

export const subtractionComparer = defineRule({
  id: "subtraction-comparer",
  family: "numbers",
  level: "warning",
  summary: "A comparer returns a difference that does not fit an `int`, so it orders wrongly.",
  on: {
    cast(cast, context) {
      if (keywordOf(context.model.typeOf(cast)) === "int") {
        checkNarrowing(cast, cast.operand, context);
      }
    },
    call(call, context) {
      const value = call.args[0]?.value;
      if (value && context.model.calls(call, "System.Convert", "ToInt32")) {
        checkNarrowing(call, value, context);
      }
    },
    binary(difference, { model, report }) {
      const { operator, left, right } = difference;
      if (operator !== "-" || !isReturned(model, difference)) return;
      if (!isHash(model, left) || !isHash(model, right)) return;
      if (!isComparerResult(model, difference)) return;
      report({
        at: difference,
        message:
          "Hash codes span the whole of `int`, so their difference overflows and this comparer contradicts itself.",
        fix: replace(difference, comparisonOf(difference)),
      });
    },
  },
});

/** Also `item?.GetHashCode() ?? 0`. */
function isHash(model: Model, side: Expression): boolean {
  return valuesOf(model, side).some(
    (value) => value.kind === "call" && calledNameOf(value) === "GetHashCode",
  );
}

function checkNarrowing(
  narrowed: Expression,
  wide: Expression,
  { model, report }: RuleContext,
): void {
  const type = withoutNullable(model.typeOf(wide));
  if (!isFractional(type) && !["long", "ulong"].includes(keywordOf(type))) return;
  const difference = isReturned(model, narrowed) ? differenceIn(model, wide) : undefined;
  if (!difference || !isComparerResult(model, narrowed)) return;

  const fault = isFractional(type)
    ? "values less than 1 apart compare as equal"
    : "a large difference comes out with the wrong sign";
  const [left, right] = [difference.left, difference.right].map((side) => model.typeOf(side));
  const canCompare =
    difference === wide && [left, right].every((side) => side && sameType(side, type) === "yes");
  report({
    at: narrowed,
    message: `${quote(difference)} is cut down to an \`int\`, so ${fault} and the order is wrong.`,
    fix: canCompare ? replace(narrowed, comparisonOf(difference)) : undefined,
  });
}

/** Also the `TotalSeconds` or `Ticks` of a difference of times. */
function differenceIn(model: Model, wide: Expression): Binary | undefined {
  const value = soleValueOf(model, wide);
  if (value.kind === "member" && isMemberOf(model.symbolOf(value), "System.TimeSpan")) {
    return differenceIn(model, value.receiver);
  }
  return value.kind === "binary" && value.operator === "-" ? value : undefined;
}

function comparisonOf({ left, right }: Binary): string {
  return `${operandText(left)}.CompareTo(${textOf(right)})`;
}
