import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isInExpressionTree } from "../../semantics/facts/expressions/expression-trees.ts";
import { isNullSuspect } from "../../semantics/facts/nulls/null-suspects.ts";
import { nullOnSomePath } from "../../semantics/facts/nulls/possible-nulls.ts";
import { unwrapsNullable } from "../../semantics/flow/dereference.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import { accessOf } from "../../semantics/flow/usage.ts";
import { isNullable } from "../../semantics/types/built-in.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";

export const nullableValueUnchecked = defineRule({
  id: "nullable-value-unchecked",
  family: "nulls",
  level: "warning",
  summary: "The value of a `T?` is taken on a path where it is null.",
  equivalents: [
    "CS8629",
    "S3655",
    "PossibleInvalidOperationException",
    "cs/dereferenced-value-is-always-null",
    "cs/dereferenced-value-may-be-null",
  ],
  yieldsTo: ["eager-boolean-guard"],
  on: {
    member(access, context) {
      if (access.name !== "Value" || access.isConditional || accessOf(access) === "nameof") return;
      checkUnwrapping(access, access.receiver, context);
    },
    cast(cast, context) {
      if (isNullSuspect(cast.operand) && unwrapsNullable(context.model, cast)) {
        checkUnwrapping(cast, cast.operand, context);
      }
    },
  },
});

function checkUnwrapping(use: Expression, value: Expression, { model, report }: RuleContext): void {
  if (!isNullSuspect(value) || !isNullable(model.typeOf(value))) return;
  const state = nullStateOf(model, value);
  const cause = state.kind === "null" ? state.causes[0]?.at : nullOnSomePath(model, value);
  if (!cause || isInExpressionTree(model, use) !== "no") return;

  const taking = use.kind === "cast" ? "the cast" : "`.Value`";
  report({
    at: use,
    message:
      state.kind === "null"
        ? `${quote(value)} is null here, so ${taking} throws \`InvalidOperationException\`.`
        : `${quote(value)} can be null here, and ${taking} then throws \`InvalidOperationException\`.`,
    // A test further down reaches this only on a later pass of a loop, and is often mere caution.
    isOftenMeant: cause.start > use.end && !isKind(cause, ["assignment", "literal", "default"]),
    related: [{ at: cause, note: "it is null from here on" }],
  });
}
