import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isInExpressionTree } from "../../semantics/facts/expressions/expression-trees.ts";
import { nullEqualityOf } from "../../semantics/facts/nulls/null-equality.ts";
import { nullPatternOf } from "../../semantics/flow/null-tests.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import { isNullable } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { enclosing } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";

export const impossibleNullCheck = defineRule({
  id: "impossible-null-check",
  family: "nulls",
  level: "warning",
  summary: "`this` or a struct is compared with null, which it can never be.",
  equivalents: ["CS0472", "CS8073", "S2583", "RCS1166", "ConditionIsAlwaysTrueOrFalse"],

  yieldsTo: ["null-operator-skips-equality"],
  on: {
    binary(test, context) {
      if (test.operator !== "==" && test.operator !== "!=") return;
      const subject = comparedWithNull(test.left, test.right);
      if (!subject) return;
      // A cast to `object` goes round any declared operator.
      const { model } = context;
      if (nullEqualityOf(model, model.typeOf(subject)).kind !== "ordinary") return;
      reportIfNeverNull(test, subject, test.operator === "!=", context);
    },
    is(test, context) {
      const pattern = nullPatternOf(test);
      if (pattern) reportIfNeverNull(test, test.operand, pattern === "is not null", context);
    },
    call(call, context) {
      const [left, right] = call.args;
      const subject = left && right && comparedWithNull(left.value, right.value);
      if (!subject || withoutCast(subject).kind !== "this") return;
      // On a struct it is `reference-equals-on-value` that speaks.
      if (context.model.typeAround(call)?.kind === "struct") return;
      if (!context.model.calls(call, "System.Object", "ReferenceEquals", "Equals")) return;
      reportIfNeverNull(call, subject, false, context);
    },
  },
});

function comparedWithNull(left: Expression, right: Expression): Expression | undefined {
  const isNull = (side: Expression) => side.kind === "literal" && side.type === "null";
  if (isNull(right)) return left;
  return isNull(left) ? right : undefined;
}

function withoutCast(node: Expression): Expression {
  const isToObject =
    node.kind === "cast" && node.type.kind === "predefinedType" && node.type.keyword === "object";
  return isToObject ? node.operand : node;
}

function reportIfNeverNull(
  test: Expression,
  subject: Expression,
  outcome: boolean,
  { model, report }: RuleContext,
): void {
  const value = withoutCast(subject);
  const type = model.typeOf(value);
  const isStruct = categoryOf(type) === "value" && !isNullable(type);
  if (value.kind !== "this" && !isStruct) return;
  if (isInExpressionTree(model, test) !== "no") return;

  const reason =
    value.kind === "this"
      ? "`this` is never null, as a call on null throws before it gets here"
      : `${quote(value)} is a \`${displayType(type)}\`, which cannot be null`;
  const source = soleValueOf(model, value);
  const isSearch = source.kind === "call" && /OrDefault$|^Find(Last)?$/.test(calledNameOf(source));
  const advice = isSearch
    ? ` When nothing is found, \`${calledNameOf(source)}\` gives a zeroed value.`
    : "";
  const symbol = model.symbolOf(value);
  report({
    at: test,
    message: `${reason}, so this test is always ${outcome}.${advice}`,
    isOftenMeant: isStruct && enclosing(test, "operator") !== undefined,
    related: [
      {
        at: "declaration" in symbol ? symbol.declaration : undefined,
        note: "its type is set here",
      },
    ],
  });
}
