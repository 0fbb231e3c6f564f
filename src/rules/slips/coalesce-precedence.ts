import { insertAfter, insertBefore } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isConditionallySkipped } from "../../semantics/binding/conditional-access.ts";
import type { Model } from "../../semantics/model.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { isNullable, keywordOf } from "../../semantics/types/built-in.ts";
import { canBeNull } from "../../semantics/types/hierarchy.ts";
import type { Binary, Expression } from "../../syntax/nodes/index.ts";

const ARITHMETIC = ["+", "-", "*"];
const LOGICAL = ["&&", "||"];

export const coalescePrecedence = defineRule({
  id: "coalesce-precedence",
  family: "slips",
  level: "warning",
  summary: "`??` binds more loosely than `+`, so its fallback covers more than was meant.",
  equivalents: ["ConstantNullCoalescingCondition"],
  on: {
    binary(node, context) {
      if (node.operator !== "??" || continuesMistake(context.model, node)) return;
      checkSumOnLeft(node, context);
      checkSumOnRight(node, context);
      checkConditionOnRight(node, context);
    },
  },
});

/** The middle of `a ?? 0 + b ?? 0` is part of the mistake to its left. */
function continuesMistake(model: Model, { parent, left }: Binary): boolean {
  const isInChain = parent?.kind === "binary" && parent.operator === "??";
  return (
    isInChain && isBare(left, ...ARITHMETIC) && isNeutral(model, firstOperandOf(left, ARITHMETIC))
  );
}

/** `a + b ?? c` is `(a + b) ?? c`. */
function checkSumOnLeft(node: Binary, { model, report }: RuleContext): void {
  const sum = node.left;
  if (!isBare(sum, "+", "-", "*", "/") || !isFallbackForOperand(sum, node.right)) return;

  const last = sum.right;
  const lastType = model.typeOf(last);
  const isText = keywordOf(model.typeOf(sum)) === "string";
  const takesFallback =
    model.convertsTo(node.right, lastType) === "yes" && canBeNull(lastType) === "yes";
  const isUnseenNumber = lastType.kind === "unknown" && isNeutral(model, node.right);
  const mayBeNull = (isNullable(lastType) && takesFallback) || isUnseenNumber;
  if (!isText && !(mayBeNull && canBeNull(model.typeOf(sum.left)) === "no")) return;

  const effect = isText
    ? `a joined string is never null, so ${quote(node.right)} is never used`
    : `when ${quote(last)} is null the result is ${quote(node.right)}, without ${quote(sum.left)}`;
  // In `a + b ?? c + d` it is not clear where the fallback ends.
  const endsClearly = node.right.kind !== "binary" || node.right.isParenthesized;
  const isClear = takesFallback && endsClearly && last.kind !== "literal";
  report({
    at: node,
    span: { start: last.start, end: node.operatorSpan.end },
    message: `\`??\` applies to all of ${quote(sum)}, not to ${quote(last)}: ${effect}.`,
    // `size / scale ?? 1` may as well mean a ratio of 1, and `x - last?.X ?? 0` no change.
    isOftenMeant: sum.operator === "/" || (sum.operator === "-" && isConditionallySkipped(last)),
    fix: isClear ? [insertBefore(last, "("), insertAfter(node.right, ")")] : undefined,
  });
}

/** `a * b ?? 0` is the same either way, and `a - b ?? -1` or `a / b ?? 0` stands in for the whole result. */
function isFallbackForOperand({ operator }: Binary, fallback: Expression): boolean {
  if (operator === "+") return true;
  return fallback.kind === "literal" && Number(fallback.value) === (operator === "-" ? 0 : 1);
}

/** `a ?? false && b` is `a ?? (false && b)`, and nobody tests a literal on purpose. */
function checkConditionOnRight(node: Binary, { report }: RuleContext): void {
  const condition = isBare(node.right, "??") ? node.right.left : node.right;
  if (!isBare(condition, ...LOGICAL)) return;
  const flag = firstOperandOf(condition, LOGICAL);
  if (flag.kind !== "literal") return;

  const isAlone = condition === node.right && !isBare(node.left, ...LOGICAL);
  report({
    at: node,
    span: { start: node.operatorSpan.start, end: flag.end },
    message: `All of ${quote(condition)} is the fallback here, so ${quote(condition.right)} is never tested when ${quote(node.left)} has a value.`,
    fix: isAlone ? [insertBefore(node.left, "("), insertAfter(flag, ")")] : undefined,
  });
}

/** `a ?? 0 + b` is `a ?? (0 + b)`, and nobody adds to zero on purpose. */
function checkSumOnRight(node: Binary, { model, report }: RuleContext): void {
  const sum = isBare(node.right, "??") ? node.right.left : node.right;
  if (!isBare(sum, ...ARITHMETIC)) return;
  const neutral = firstOperandOf(sum, ARITHMETIC);
  if (!isNeutral(model, neutral)) return;

  const isAlone = sum === node.right && !isBare(node.left, "+");
  report({
    at: node,
    span: { start: node.operatorSpan.start, end: sum.end },
    message: `All of ${quote(sum)} is the fallback here, so ${quote(sum.right)} is left out whenever ${quote(node.left)} has a value.`,
    fix: isAlone ? [insertBefore(node.left, "("), insertAfter(neutral, ")")] : undefined,
  });
}

function isBare(node: Expression, ...operators: string[]): node is Binary {
  return node.kind === "binary" && !node.isParenthesized && operators.includes(node.operator);
}

function firstOperandOf(node: Expression, operators: readonly string[]): Expression {
  return isBare(node, ...operators) ? firstOperandOf(node.left, operators) : node;
}

function isNeutral(model: Model, node: Expression): boolean {
  if (node.kind === "literal") return node.value === "" || node.value === 0 || node.value === 0n;
  const symbol = model.symbolOf(node);
  return (
    isMemberOf(symbol, "System.String", "Empty") ||
    ["System.TimeSpan", "System.Decimal"].some((type) => isMemberOf(symbol, type, "Zero"))
  );
}
