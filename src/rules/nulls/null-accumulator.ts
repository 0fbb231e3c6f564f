import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { liftedUpdateOf } from "../../semantics/facts/nulls/lifted-updates.ts";
import { isNullSuspect } from "../../semantics/facts/nulls/null-suspects.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import { isNullConstant } from "../../semantics/flow/null-tests.ts";
import { isWritten } from "../../semantics/flow/usage.ts";
import { hasUnseenUses, usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import type { Assignment, Expression, Increment, Variable } from "../../syntax/nodes/index.ts";

export const nullAccumulator = defineRule({
  id: "null-accumulator",
  family: "nulls",
  level: "error",
  summary: "Adding to a `T?` that is null leaves it null.",
  on: { assignment: checkUpdate, increment: checkUpdate },
});

function checkUpdate(node: Assignment | Increment, { model, report }: RuleContext): void {
  if (!isNullSuspect(node.kind === "assignment" ? node.target : node.operand)) return;
  const update = liftedUpdateOf(model, node);
  if (!update) return;
  const state = nullStateOf(model, update.read);
  const cause = state.kind === "null" ? state.causes[0]?.at : neverSeeded(model, update.read);
  if (!cause) return;

  const operator =
    node.kind === "assignment" && node.compound ? `${node.compound}=` : update.operator;
  report({
    at: node,
    message: `${quote(update.read)} is still null here, and \`${operator}\` on null gives null, so it never gets a value.`,
    related: [{ at: cause, note: "it is null from here on" }],
  });
}

/** Flow cannot follow a local into a lambda that writes it, but one that is only ever added to stays null. */
function neverSeeded(model: Model, read: Expression): Variable | undefined {
  const local = model.symbolOf(read);
  if (local.kind !== "local" || hasUnseenUses(local)) return undefined;
  const { initializer } = local.declaration;
  if (!initializer || !isNullConstant(model, initializer)) return undefined;
  const writes = usesOfVariable(model, local).filter(isWritten);
  return writes.every(({ parent }) => parent && liftedUpdateOf(model, parent))
    ? local.declaration
    : undefined;
}
