import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { UNKNOWN } from "../../semantics/answers.ts";
import { isInExpressionTree } from "../../semantics/facts/expressions/expression-trees.ts";
import { examinedBefore } from "../../semantics/facts/nulls/prior-checks.ts";
import { isSameCode } from "../../semantics/facts/expressions/same-value.ts";
import { nullOriginsOf, nullStateOf } from "../../semantics/flow/null-state.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isNullable, withoutNullable } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import type { Type } from "../../semantics/types/types.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";

export const nullableGettype = defineRule({
  id: "nullable-gettype",
  family: "nulls",
  level: "warning",
  summary: "`GetType()` on a `T?` throws for null, and otherwise gives `T`, never `T?`.",
  equivalents: ["CS8629", "S2259", "S3610"],
  yieldsTo: ["eager-boolean-guard"],
  on: {
    call(call, { model, report }) {
      const { callee } = call;
      if (callee.kind !== "member" || callee.name !== "GetType" || call.args.length > 0) return;
      if (isInExpressionTree(model, call) !== "no") return;
      const { receiver } = callee;
      const isOnNullable = isNullable(model.typeOf(receiver));

      if (isOnNullable && !callee.isConditional && !isKnownToHoldValue(model, receiver)) {
        report({
          at: call,
          message: `\`GetType()\` boxes ${quote(receiver)} first, so it throws \`NullReferenceException\` when that is null.`,
        });
        return;
      }
      if (!isOnNullable && !model.calls(call, "System.Object", "GetType")) return;

      for (const read of readsOf(model, call)) {
        const expected = nullableComparedWith(model, read);
        if (expected) {
          report({
            at: read,
            message: `\`GetType()\` is never \`${displayType(expected)}\`: a boxed value has the type \`${displayType(withoutNullable(expected))}\`, so this comparison has one outcome.`,
          });
        } else if (isOnNullable && isAskedForUnderlyingType(model, read)) {
          report({
            at: read,
            message: `\`GetType()\` on ${quote(receiver)} gives the underlying type already, so \`Nullable.GetUnderlyingType\` always returns null.`,
          });
        }
      }
    },
  },
});

function isKnownToHoldValue(model: Model, value: Expression): boolean {
  if (value.isForgiven || nullStateOf(model, value).kind === "notNull") return true;
  const origins = nullOriginsOf(model, value);
  if (origins.some(({ kind }) => kind === "null")) return false;
  if (origins.every(({ kind }) => kind === "checked" || kind === "notNull")) return true;
  // A field's state is lost at each call, and a captured variable's at the lambda.
  return examinedBefore(model, value).some((one) => one !== value && isSameCode(model, one, value));
}

/** The call itself, or the reads of the local that holds its result. */
function readsOf(model: Model, call: Call): readonly Expression[] {
  const local = call.parent?.kind === "variable" ? model.symbolDeclaredBy(call.parent) : UNKNOWN;
  if (local.kind !== "local") return [call];
  return usesOfVariable(model, local).filter((read) => soleValueOf(model, read) === call);
}

function nullableComparedWith(model: Model, read: Expression): Type | undefined {
  return comparedWith(read)
    .map((other) => soleValueOf(model, other))
    .flatMap((other) => (other.kind === "typeof" ? model.resolveType(other.type) : []))
    .find(isNullable);
}

/** The operands of the `==`, `!=` or `Equals` that this is one of. */
function comparedWith({ parent }: Expression): Expression[] {
  if (parent?.kind === "binary") {
    return ["==", "!="].includes(parent.operator) ? [parent.left, parent.right] : [];
  }
  const call = isKind(parent, ["member", "argument"]) ? parent.parent : undefined;
  if (call?.kind !== "call" || !calledNameOf(call).endsWith("Equals")) return [];
  return [receiverOf(call) ?? [], call.args.map(({ value }) => value)].flat();
}

function isAskedForUnderlyingType(model: Model, { parent }: Expression): boolean {
  const call = parent?.kind === "argument" ? parent.parent : undefined;
  return !!call && model.calls(call, "System.Nullable", "GetUnderlyingType");
}
