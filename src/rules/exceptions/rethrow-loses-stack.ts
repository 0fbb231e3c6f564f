import { replace } from "../../engine/edits.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { originsOf, soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isMemberOf } from "../../semantics/symbols/symbols.ts";
import { ancestorsOf, enclosing, enclosingFunction } from "../../syntax/navigation.ts";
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
  if (!enclosing(at, "catch")) return;
  const value = withoutCast(soleValueOf(model, thrown));

  const clause = catchThatCaught(model, value, at);
  if (clause?.variable) {
    report({
      at,
      message: `Throwing \`${clause.variable.name}\` again restarts its stack trace here, so the place that failed is lost. A bare \`throw;\` keeps it.`,
      fix: at.kind === "throw" && allowsBareThrow(at, clause) ? replace(at, "throw;") : undefined,
    });
    return;
  }

  // `throw ex.InnerException ?? ex;` unwraps as well.
  const inner = value.kind === "binary" && value.operator === "??" ? value.left : value;
  if (
    inner.kind !== "member" ||
    !isMemberOf(model.symbolOf(inner), "System.Exception", "InnerException")
  )
    return;
  const wrapper = catchThatCaught(model, inner.receiver, at)?.variable;
  if (!wrapper) return;
  report({
    at,
    message: `Throwing \`${wrapper.name}.InnerException\` restarts its stack trace here, so the place that failed is lost. \`ExceptionDispatchInfo.Throw\` keeps it.`,
  });
}

function withoutCast(value: Expression): Expression {
  return value.kind === "cast" ? withoutCast(value.operand) : value;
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
  return ancestorsOf(statement, clause).every(
    (node) =>
      node.kind !== "catch" && !(node.parent?.kind === "try" && node.parent.finallyBlock === node),
  );
}
