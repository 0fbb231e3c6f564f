import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { liftedUpdateOf } from "../../semantics/facts/lifted-updates.ts";
import { isNullSuspect } from "../../semantics/facts/null-suspects.ts";
import { nullStateOf } from "../../semantics/flow/null-state.ts";
import type { Assignment, Increment } from "../../syntax/nodes/index.ts";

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
  if (state.kind !== "null") return;

  const operator =
    node.kind === "assignment" && node.compound ? `${node.compound}=` : update.operator;
  report({
    at: node,
    message: `${quote(update.read)} is still null here, and \`${operator}\` on null gives null, so it never gets a value.`,
    related: [{ at: state.causes[0]?.at, note: "it is null from here on" }],
  });
}
