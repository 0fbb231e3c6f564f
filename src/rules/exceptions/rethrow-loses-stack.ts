import { replace } from "../../engine/edits.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { callsJustAbove } from "../../semantics/facts/nulls/prior-checks.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { originsOf, subjectBoundTo, valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { ancestorsOf, enclosing, enclosingFunction, isKind } from "../../syntax/navigation.ts";
import type { CatchClause, Expression, Node } from "../../syntax/nodes/index.ts";

export const rethrowLosesStack = defineRule({
  id: "rethrow-loses-stack",
  family: "exceptions",
  level: "warning",
  summary: "`throw ex;` in a `catch` erases the record of where the exception came from.",
  equivalents: [
    "CA2200",
    "S3445",
    "MA0027",
    "RCS1044",
    "PossibleIntendedRethrow",
    "cs/rethrown-exception-variable",
  ],
  on: {
    throw(statement, context) {
      if (statement.value) checkThrow(statement, statement.value, context);
    },
    throwExpression(expression, context) {
      checkThrow(expression, expression.operand, context);
    },
  },
});

function checkThrow(at: Node, thrown: Expression, { model, report }: RuleContext): void {
  if (!enclosing(at, "catch") || followsDispatch(model, at)) return;

  const values = sourcesOf(model, thrown);
  for (const value of values) {
    const wrapper = wrapperOf(model, value);
    const clause = catchThatCaught(model, wrapper ?? value, at);
    if (!clause?.variable) continue;

    const { name } = clause.variable;
    const isPlain = !wrapper && values.length === 1 && allowsBareThrow(at, clause);
    report({
      at,
      isOftenMeant:
        isInTestCode(model, at) ||
        enclosing(at, "catch") !== clause ||
        (!!wrapper && !!clause.filter),
      message: wrapper
        ? `Throwing \`${name}.InnerException\` restarts its stack trace here, so the place that failed is lost. \`ExceptionDispatchInfo.Throw\` keeps it.`
        : `Throwing \`${name}\` again restarts its stack trace here, so the place that failed is lost. A bare \`throw;\` keeps it.`,
      fix: isPlain ? replace(at, "throw;") : undefined,
    });
    return;
  }
}

/** `ExceptionDispatchInfo.Throw` never returns, so a `throw` after it only satisfies the compiler. */
function followsDispatch(model: Model, statement: Node): boolean {
  return callsJustAbove(statement).some((call) =>
    model.calls(call, "System.Runtime.ExceptionServices.ExceptionDispatchInfo", "Throw"),
  );
}

/** What may be thrown, seen through variables, casts and patterns. */
function sourcesOf(model: Model, thrown: Expression): Expression[] {
  const sources: Expression[] = [];
  const pending = new Set([thrown]);
  for (const expression of pending) {
    for (const value of valuesOf(model, expression)) {
      const inner = isKind(value, ["cast", "as"]) ? value.operand : subjectBoundTo(model, value);
      if (inner) pending.add(inner);
      else sources.push(value);
    }
  }
  return sources;
}

/** The `ex` of `ex.InnerException`. */
function wrapperOf(model: Model, value: Expression): Expression | undefined {
  if (value.kind !== "member") return undefined;
  const isInner = isMemberOf(model.symbolOf(value), "System.Exception", "InnerException");
  return isInner ? value.receiver : undefined;
}

/** The `catch` whose variable this is, if it still holds what was caught. */
function catchThatCaught(model: Model, value: Expression, thrownAt: Node): CatchClause | undefined {
  const [origin, another] = originsOf(model, value);
  if (origin?.kind !== "changed" || another || origin.at.parent?.kind !== "catch") return undefined;
  const clause = origin.at.parent;
  // A lambda runs later, where there is no caught exception to go on with.
  return enclosingFunction(clause) === enclosingFunction(thrownAt) ? clause : undefined;
}

/** `throw;` means the innermost `catch`, and is not allowed in a `finally` inside it. */
function allowsBareThrow(statement: Node, clause: CatchClause): boolean {
  if (statement.kind !== "throw") return false;
  return ancestorsOf(statement, clause).every(
    (node) =>
      node.kind !== "catch" && !(node.parent?.kind === "try" && node.parent.finallyBlock === node),
  );
}
