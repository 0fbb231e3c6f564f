import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isInExpressionTree } from "../../semantics/facts/expressions/expression-trees.ts";
import { nullEqualityOf } from "../../semantics/facts/nulls/null-equality.ts";
import { isOnNullSide } from "../../semantics/facts/nulls/null-suspects.ts";
import { isSameValue } from "../../semantics/facts/expressions/same-value.ts";
import {
  dereferenceOf,
  onEachUse,
  operandThatMustExist,
} from "../../semantics/flow/dereference.ts";
import { soundsFinal, staysNull } from "../../semantics/flow/null-paths.ts";
import type { NullCause } from "../../semantics/flow/null-problem.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import { nullFactsWhen } from "../../semantics/flow/null-tests.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import { isVariable } from "../../semantics/symbols/symbols.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { isInside, isKind } from "../../syntax/navigation.ts";
import type { Expression, Node, Statement } from "../../syntax/nodes/index.ts";
import { isExpression } from "../../syntax/traversal.ts";

export const nullDereference = defineRule({
  id: "null-dereference",
  family: "nulls",
  level: "error",
  summary: "A member is used on a variable that is certainly null there.",
  equivalents: [
    "CS8602",
    "S2259",
    "PossibleNullReferenceException",
    "cs/dereferenced-value-is-always-null",
  ],
  yieldsTo: "all",
  on: { ...onEachUse(checkUse) },
});

function checkUse(use: Node, { model, report }: RuleContext): void {
  const operand = operandThatMustExist(use);
  const value = operand?.kind === "cast" ? operand.operand : operand;
  if (!operand || !value || !isOnNullSide(value)) return;
  if (value !== operand && categoryOf(model.typeOf(value)) !== "reference") return;

  const state = nullStateOf(model, value);
  const beside = state.kind === "unknown" ? eagerTestOf(model, value) : undefined;
  const causes = "causes" in state ? state.causes : [];
  if ((!beside && causes.length === 0) || !dereferenceOf(model, operand)) return;
  const isCertain = state.kind === "null";
  const cause =
    beside ??
    causes.find(
      (one) => isCertain || leadsStraightTo(model, one, value) || forgetsToLeave(model, one, value),
    );
  if (!cause || isInExpressionTree(model, use) !== "no" || survivesDestroy(model, use)) return;

  const why = cause.by === "test" ? "this is the null side of the test" : "it was set to null";
  report({
    at: use,
    message: isCertain
      ? `${quote(value)} is null here, so this throws: ${why}.`
      : `When the test finds ${quote(value)} null the code carries on to here, and this throws.`,
    related: [{ at: cause.at, note: cause.by === "test" ? "tested here" : "set to null here" }],
  });
}

/** `order == null & order.IsVoid`, where the flow graph has no branch. */
function eagerTestOf(model: Model, value: Expression): NullCause | undefined {
  let side: Node = value;
  while (isKind(side.parent, ["member", "element", "call", "unary", "binary"])) {
    const outer: Node = side.parent;
    if (outer.kind === "binary" && ["&", "|"].includes(outer.operator) && outer.right === side) {
      const findsNull = nullFactsWhen(model, outer.left, outer.operator === "&").some(
        ({ subject, state }) => state === "null" && isSameValue(model, subject, value),
      );
      return findsNull ? { kind: "null", by: "test", at: outer.left } : undefined;
    }
    side = outer;
  }
  return undefined;
}

/** `if (order == null || order.IsVoid) Reject(order.Id);` and `a != null && a.IsNew || a.IsOld` */
function leadsStraightTo(model: Model, { at: test, by }: NullCause, value: Expression): boolean {
  if (by !== "test" || !isKind(test.parent, ["binary", "unary"])) return false;
  let decision: Node = test;
  while (isKind(decision.parent, ["binary", "unary"])) decision = decision.parent;
  if (isKind(decision.parent, ["if", "conditional"])) decision = decision.parent;
  return isInside(value, decision) && staysNull(model, { from: test, to: value, isDirect: true });
}

/** `if (order == null) Log("No order"); order.Ship();` */
function forgetsToLeave(model: Model, { at: test, by }: NullCause, value: Expression): boolean {
  const statement = test.parent;
  if (by !== "test" || statement?.kind !== "if" || !isExpression(test)) return false;
  if (statement.end > value.start || !isVariable(model.symbolOf(value))) return false;
  const isNullBranch = nullFactsWhen(model, test, true).some(({ state }) => state === "null");
  return (
    isNullBranch && onlyLogs(statement.whenTrue) && staysNull(model, { from: test, to: value })
  );
}

const LOGS = /^(Log|Warn|Write|Trace|Print)/;

/** Any other statement may be the way out, or make up for the null. */
function onlyLogs(statement: Statement): boolean {
  if (statement.kind === "block") {
    return statement.statements.length > 0 && statement.statements.every(onlyLogs);
  }
  const call = statement.kind === "expressionStatement" ? statement.expression : undefined;
  const name = call?.kind === "call" ? calledNameOf(call) : "";
  return LOGS.test(name) && !soundsFinal(name);
}

const KEPT_BY_UNITY = ["GetInstanceID", "GetHashCode", "GetType", "Equals", "ToString"];

/** A destroyed Unity object equals null, and can still say which one it was. */
function survivesDestroy(model: Model, use: Node): boolean {
  if (use.kind !== "member" || !KEPT_BY_UNITY.includes(use.name)) return false;
  return nullEqualityOf(model, model.typeOf(use.receiver)).kind === "unity";
}
