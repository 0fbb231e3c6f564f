import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { mayImplyWrite } from "../../semantics/facts/companion-guards.ts";
import { isInExpressionTree } from "../../semantics/facts/expression-trees.ts";
import { nullableOutcomesOf } from "../../semantics/facts/null-returns.ts";
import { isNullSuspect } from "../../semantics/facts/null-suspects.ts";
import { isContentChecked } from "../../semantics/facts/prior-checks.ts";
import { unwrapsNullable } from "../../semantics/flow/dereference.ts";
import { staysNull } from "../../semantics/flow/null-paths.ts";
import type { NullCause } from "../../semantics/flow/null-problem.ts";
import { nullOriginsOf, nullStateOf } from "../../semantics/flow/null-state.ts";
import { isNullConstant } from "../../semantics/flow/null-tests.ts";
import { accessOf } from "../../semantics/flow/usage.ts";
import { originsOf, type Origin } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isNullable } from "../../semantics/types/built-in.ts";
import { ancestorsOf, enclosing, isInside } from "../../syntax/navigation.ts";
import type { Expression, Node, SwitchStatement } from "../../syntax/nodes/index.ts";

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
    related: [{ at: cause, note: "it is null from here on" }],
  });
}

function nullOnSomePath(model: Model, value: Expression): Node | undefined {
  if (value.isForgiven) return undefined;
  const causes = nullOriginsOf(model, value).flatMap((origin) => {
    if (origin.kind === "null")
      return claimsNull(origin) && staysNull(model, origin.at, value) ? origin.at : [];
    if (origin.kind !== "unchecked") return [];
    return nullableOutcomesOf(origin.value).filter(
      (outcome) => isNullConstant(model, outcome) && staysNull(model, outcome, value, origin.at),
    );
  });
  const isSet = (origin: Origin) => origin.kind === "assigned" && mayHaveRun(model, origin, value);
  return causes.length === 0 || originsOf(model, value).some(isSet) ? undefined : causes[0];
}

/** `n ?? 0` and `n?.Year` are written from habit as often as from knowledge. */
function claimsNull({ by, at }: NullCause): boolean {
  return (
    by === "assignment" ||
    at.kind === "binary" ||
    at.kind === "is" ||
    (at.kind === "member" && at.name === "HasValue")
  );
}

/** Whether the code has its own reason to know that this assignment has happened. */
function mayHaveRun(
  model: Model,
  write: { at: Node; value: Expression },
  use: Expression,
): boolean {
  const values = nullableOutcomesOf(write.value).filter((value) => !isNullConstant(model, value));
  const region = enclosing(write.at, "block", "switchSection");
  const isSkippable = region !== undefined && !isInside(use, region);
  if (values.some((value) => mayImplyWrite(model, use, value, isSkippable ? region : write.at)))
    return true;

  const skippers = ancestorsOf(write.at).filter((outer) => !isInside(use, outer));
  return (
    values.length > 0 &&
    skippers.some((outer) => {
      if (outer.kind === "switch") return coversEnum(model, outer);
      if (outer.kind === "foreach") return isContentChecked(model, outer.source, use);
      const bound =
        outer.kind === "for" && outer.condition?.kind === "binary"
          ? outer.condition.right
          : undefined;
      return bound?.kind === "member" && isContentChecked(model, bound.receiver, use);
    })
  );
}

function coversEnum(model: Model, { subject, sections }: SwitchStatement): boolean {
  const type = model.typeOf(subject);
  if (type.kind !== "enum") return false;
  const labels = sections.flatMap((section) => section.labels);
  const members = type.definition.members().filter((one) => one.kind === "field" && one.isConst);
  return labels.every(({ pattern }) => pattern) && labels.length >= members.length;
}
