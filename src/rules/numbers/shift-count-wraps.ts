import { insertAfter, insertBefore } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { greatestValueReachedBy } from "../../semantics/facts/numbers/ranges.ts";
import { typeKeptAs } from "../../semantics/facts/numbers/widening.ts";
import type { Model } from "../../semantics/model.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { isIntegral } from "../../semantics/types/numeric.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Assignment, Binary, Expression } from "../../syntax/nodes/index.ts";

const SHIFTS = ["<<", ">>", ">>>"];

export const shiftCountWraps = defineRule({
  id: "shift-count-wraps",
  family: "numbers",
  level: "error",
  summary: "A shift count as large as the operand's width wraps round.",
  equivalents: [
    "S2183",
    "ShiftExpressionRightOperandNotEqualRealCount",
    "ShiftExpressionRealShiftCountIsZero",
  ],
  on: {
    binary(shift, context) {
      if (SHIFTS.includes(shift.operator)) check(shift, shift.left, shift.right, context);
    },
    assignment(shift, context) {
      if (SHIFTS.includes(shift.compound ?? "")) check(shift, shift.target, shift.value, context);
    },
  },
});

function check(
  shift: Binary | Assignment,
  operand: Expression,
  count: Expression,
  { model, report }: RuleContext,
): void {
  const greatest = greatestValueReachedBy(model, count);
  if (greatest === undefined || greatest < 32n) return;
  const type = withoutNullable(model.typeOf(operand));
  // A native integer is as wide as the machine, and zero stays zero.
  if (!isIntegral(type) || (operand.kind === "literal" && operand.value === 0n)) return;
  const width = ["long", "ulong", "nint", "nuint"].includes(keywordOf(type)) ? 64n : 32n;
  if (greatest < width) return;
  // In `a << 48 + b << 32` the first shift has the comment.
  const isChained =
    operand.kind === "binary" && !operand.isParenthesized && SHIFTS.includes(operand.operator);
  if (isChained && (greatestValueReachedBy(model, operand.right) ?? 0n) >= width) return;

  const isBareSum = count.kind === "binary" && count.operator === "+" && !count.isParenthesized;
  const hint =
    isBareSum && shift.kind === "binary"
      ? ` \`+\` binds more tightly than a shift, so the count is ${quote(count)}.`
      : "";

  report({
    at: shift,
    message: `${quote(operand)} is shifted as ${width} bits, so a count of ${greatest} acts as ${greatest % width}.${hint}`,
    fix:
      shift.kind === "binary" && greatest < 64n && !hint ? widenOperand(model, shift) : undefined,
  });
}

/** Certain only where the result is kept in 64 bits, and the operand has no sign to spread. */
function widenOperand(model: Model, shift: Binary): Edit | undefined {
  const { left, operator } = shift;
  const kept = keywordOf(typeKeptAs(model, shift));
  if (operator !== "<<" || (kept !== "long" && kept !== "ulong")) return undefined;
  if (left.kind === "literal" && /^\d+$/.test(textOf(left)) && !left.isParenthesized) {
    return insertAfter(left, kept === "long" ? "L" : "UL");
  }
  const isUnsigned = ["byte", "ushort", "uint"].includes(keywordOf(model.typeOf(left)));
  return isUnsigned && left.kind !== "binary" ? insertBefore(left, `(${kept})`) : undefined;
}
