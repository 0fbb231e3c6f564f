import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { boundIn } from "../../semantics/facts/numbers/counted-loops.ts";
import { isReassigned } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { isMember } from "../../semantics/symbols/symbols.ts";
import type { Binary, Expression } from "../../syntax/nodes/index.ts";

export const flagsTestConstant = defineRule({
  id: "flags-test-constant",
  family: "numbers",
  level: "error",
  summary: "A flag test has the same outcome whatever the value is.",
  equivalents: ["MA0201", "NonConstantEqualityExpressionHasConstantResult"],
  on: {
    call(call, { model, report }) {
      const flag = call.args[0]?.value;
      if (!flag || !model.calls(call, "System.Enum", "HasFlag") || integerOf(model, flag) !== 0n) {
        return;
      }
      report({
        at: call,
        message: `${quote(flag)} is zero, and every value has all of no bits, so this is always true.`,
        related: definitionOf(model, flag),
      });
    },
    binary(test, context) {
      if (!["==", "!=", "<", ">"].includes(test.operator)) return;
      const sides = [test.left, test.right];
      const tested = sides.find(isBitwise) ?? sides.find((side) => maskingIn(context.model, side));
      const masked = tested && maskingIn(context.model, tested);
      const bound = boundIn(test, true, (side) => side === tested);
      if (!masked || !bound) return;
      const isMask = masked.operator === "&" || context.model.typeOf(masked).kind === "enum";
      const isPositiveTest =
        isMask && bound.operator === ">" && integerOf(context.model, bound.limit) === 0n;
      if (bound.operator === "==" || bound.operator === "!=" || isPositiveTest) {
        check(test, masked, bound.limit, bound.operator === "==", context);
      }
    },
    is(test, context) {
      const { operand, pattern } = test;
      const positive = pattern.kind === "notPattern" ? pattern.operand : pattern;
      if (isBitwise(operand) && positive.kind === "constantPattern") {
        check(test, operand, positive.value, positive === pattern, context);
      }
    },
  },
});

function isBitwise(node: Expression): node is Binary {
  return node.kind === "binary" && (node.operator === "&" || node.operator === "|");
}

/** The `&` or `|` itself, or the `&` that is cast from an enum or that a local holds: `var kind = bits & 0x0F;` */
function maskingIn(model: Model, node: Expression): Binary | undefined {
  if (isBitwise(node)) return node;
  if (node.kind === "cast") {
    const { operand } = node;
    const isMasked = operand.kind === "binary" && operand.operator === "&";
    return isMasked && model.typeOf(operand).kind === "enum" ? operand : undefined;
  }
  const local = node.kind === "name" ? model.symbolOf(node) : undefined;
  if (local?.kind !== "local") return undefined;
  const value = local.declaration.initializer;
  if (value?.kind !== "binary" || value.operator !== "&") return undefined;
  return isReassigned(model, local) === "no" ? value : undefined;
}

function integerOf(model: Model, node: Expression): bigint | undefined {
  const constant = model.constantOf(node);
  return constant.kind === "integer" ? constant.value : undefined;
}

function check(
  test: Expression,
  masked: Binary,
  compared: Expression,
  asksEqual: boolean,
  { model, report }: RuleContext,
): void {
  const [flag, another] = [masked.left, masked.right].filter(
    (side) => integerOf(model, side) !== undefined,
  );
  const mask = flag && integerOf(model, flag);
  const wanted = integerOf(model, compared);
  if (!flag || another || mask === undefined || wanted === undefined) return;

  const isOr = masked.operator === "|";
  const isNeverEqual = isOr ? (mask & ~wanted) !== 0n : (wanted & ~mask) !== 0n;
  const isAlwaysEqual = !isOr && mask === 0n && wanted === 0n;
  if (!isNeverEqual && !isAlwaysEqual) return;

  let reason = `${quote(compared)} has bits outside ${quote(flag)}`;
  if (isOr) reason = `\`|\` sets the bits of ${quote(flag)} instead of testing them`;
  else if (mask === 0n) reason = `${quote(flag)} is zero`;
  report({
    at: test,
    message: `This is always ${isAlwaysEqual === asksEqual}: ${reason}.`,
    related: definitionOf(model, flag),
    fix: isOr && wanted === 0n ? replace(masked, "&", masked.operatorSpan) : undefined,
  });
}

function definitionOf(model: Model, flag: Expression) {
  const symbol = model.symbolOf(flag);
  return [{ at: isMember(symbol) ? symbol.declaration : undefined, note: "its value" }];
}
