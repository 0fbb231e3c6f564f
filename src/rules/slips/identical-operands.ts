import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import { isRegisterInOpcode } from "../../semantics/facts/intent/opcodes.ts";
import { isTestMethod } from "../../semantics/facts/intent/test-code.ts";
import { operandsOfChain } from "../../semantics/facts/numbers/counted-loops.ts";
import { isCallFree, isSameValue, mayVary } from "../../semantics/facts/expressions/same-value.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { isType } from "../../semantics/types/types.ts";
import type { Binary, Expression, IfStatement } from "../../syntax/nodes/index.ts";

const CHAINS = ["&&", "||", "??", "&", "|"];
const PAIRS = ["-", "/", "==", "!=", "<", "<=", ">", ">="];
/** Keeps the pairwise comparison cheap on generated chains. */
const MAX_COMPARED = 64;

export const identicalOperands = defineRule({
  id: "identical-operands",
  family: "slips",
  level: "warning",
  summary: "The same expression stands twice where two different ones were meant.",
  equivalents: ["CS1718", "CA1508", "S1764", "S1862", "MA0172", "EqualExpressionComparison"],
  on: {
    binary(node, context) {
      if (CHAINS.includes(node.operator)) checkChain(node, context);
      else if (PAIRS.includes(node.operator) && isRepeat(context.model, node.left, node.right)) {
        if (mayTestForNaN(context.model, node)) return;
        const message = `Both sides of \`${node.operator}\` are ${quote(node.left)}, so the result never depends on it. One was probably meant to be something else.`;
        const isOftenMeant =
          isTestMethod(memberAround(node)) || isRegisterInOpcode(context.model, node.left);
        context.report({ at: node, message, isOftenMeant });
      }
    },
    call(call, { model, report }) {
      const name = calledNameOf(call);
      if (!["Equals", "CompareTo", "Compare", "ReferenceEquals", "SequenceEqual"].includes(name)) {
        return;
      }
      const [first, second] = call.args.map(({ value }) => value);
      const receiver = receiverOf(call);
      if (!first) return;
      const isOfReceiver = receiver && isRepeat(model, receiver, first);
      if (!isOfReceiver && !(second && isRepeat(model, first, second))) return;
      report({
        at: call,
        isOftenMeant: isTestMethod(memberAround(call)),
        message: `\`${name}\` compares ${quote(first)} with itself, so it never finds a difference.`,
      });
    },
    if: checkElseIfChain,
  },
});

function isRepeat(model: Model, first: Expression, second: Expression): boolean {
  if (first.kind === "literal" || !isSameValue(model, first, second)) return false;
  return (
    model.constantOf(first).kind === "unknown" && !mayVary(model, first) && !isInAssertion(second)
  );
}

function mayTestForNaN(model: Model, { operator, left }: Binary): boolean {
  const type = withoutNullable(model.typeOf(left));
  const isFloating =
    ["float", "double"].includes(keywordOf(type)) ||
    isType(type, "System.Half") ||
    type.kind === "unknown" ||
    type.kind === "typeParameter";
  return isFloating && (operator === "==" || operator === "!=");
}

function checkChain(node: Binary, { model, report }: RuleContext): void {
  if (node.parent?.kind === "binary" && node.parent.operator === node.operator) return;
  const operands = operandsOfChain(node, node.operator);
  for (const [first, repeat] of repeatsAmong(model, operands)) {
    report({
      at: repeat,
      isOftenMeant: isRegisterInOpcode(model, repeat),
      message: `${quote(repeat)} is already in this \`${node.operator}\` chain, so it adds nothing. Something else was probably meant here.`,
      related: [{ at: first, note: "the first one" }],
    });
  }
}

function checkElseIfChain(statement: IfStatement, { model, report }: RuleContext): void {
  if (statement.parent?.kind === "if" && statement.parent.whenFalse === statement) return;
  const conditions: Expression[] = [];
  for (let link = statement; ; link = link.whenFalse) {
    conditions.push(link.condition);
    if (link.whenFalse?.kind !== "if") break;
  }
  for (const [first, repeat] of repeatsAmong(model, conditions)) {
    report({
      at: repeat,
      message: `An earlier branch of this chain has already taken ${quote(repeat)}, so this branch never runs.`,
      related: [{ at: first, note: "the earlier test" }],
    });
  }
}

/** A call or an assignment in between may change what the second one sees. */
function repeatsAmong(model: Model, operands: readonly Expression[]): [Expression, Expression][] {
  return operands.flatMap((operand, index): [Expression, Expression][] => {
    const earlier = operands.slice(Math.max(0, index - MAX_COMPARED), index);
    const position = earlier.findLastIndex((one) => isRepeat(model, one, operand));
    const first = earlier[position];
    return first && earlier.slice(position).every(isCallFree) ? [[first, operand]] : [];
  });
}
