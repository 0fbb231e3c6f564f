import { parenthesize, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { operandsOfChain } from "../../semantics/facts/numbers/counted-loops.ts";
import { isInExpressionTree } from "../../semantics/facts/expressions/expression-trees.ts";
import { failureGuardedBy } from "../../semantics/facts/nulls/guarded-failures.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Binary, Expression } from "../../syntax/nodes/index.ts";

export const eagerBooleanGuard = defineRule({
  id: "eager-boolean-guard",
  family: "nulls",
  level: "error",
  summary: "`&` and `|` run their right side even when the guard on their left says not to.",
  equivalents: [
    "CS8602",
    "CS8629",
    "S2178",
    "S2259",
    "S3655",
    "RCS1233",
    "PossibleNullReferenceException",
    "cs/non-short-circuit",
  ],
  on: {
    binary(chain, { model, report }) {
      const { operator, parent } = chain;
      if (operator !== "&" && operator !== "|") return;
      if (parent?.kind === "binary" && parent.operator === operator) return;
      if (keywordOf(model.typeOf(chain)) !== "bool" && !isKind(chain.left, ["binary", "is"])) {
        return;
      }

      const operands = operandsOfChain(chain, operator);
      for (const [index, guard] of operands.entries()) {
        const failure = failureGuardedBy(model, guard, operator === "&", operands.slice(index + 1));
        if (!failure || isInExpressionTree(model, chain) !== "no") continue;
        report({
          at: chain,
          span: { start: (guard.outerSpan ?? guard).start, end: chain.end },
          message: `\`${operator}\` evaluates both sides, so ${quote(failure.use)} runs and throws even when ${quote(failure.subject)} ${failure.condition}. \`${operator}${operator}\` would stop at the guard.`,
          fix: shortCircuit(chain),
        });
        return;
      }
    },
    assignment(update, { model, report }) {
      const { compound, target, value } = update;
      if (compound !== "&" && compound !== "|") return;
      if (target.kind !== "name" || keywordOf(model.typeOf(target)) !== "bool") return;
      const failure = failureGuardedBy(model, target, compound === "&", [value]);
      if (!failure) return;
      report({
        at: update,
        message: `\`${compound}=\` evaluates its right side whatever ${quote(target)} holds, so ${quote(failure.use)} runs and throws even when ${quote(failure.subject)} ${failure.condition}.`,
      });
    },
  },
});

/** `&&` and `||` bind less tightly, so as an operand the chain needs parentheses to keep its meaning. */
function shortCircuit(chain: Binary): Edit[] {
  const { parent, operator } = chain;
  const looser = operator === "&" ? ["&&", "||"] : ["||"];
  const isOperand = parent?.kind === "binary" && !looser.includes(parent.operator);
  return [...(isOperand ? parenthesize(chain) : []), ...doubled(chain, operator)];
}

function doubled(node: Expression, operator: string): Edit[] {
  if (node.kind !== "binary" || node.operator !== operator) return [];
  const edit = replace(node, operator + operator, node.operatorSpan);
  return [...doubled(node.left, operator), edit, ...doubled(node.right, operator)];
}
