import { replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import type { Model } from "../../semantics/model.ts";
import { isNullable } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { isType } from "../../semantics/types/types.ts";
import { enclosing, isKind } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";

export const referenceEqualsOnValue = defineRule({
  id: "reference-equals-on-value",
  family: "structs",
  level: "error",
  summary: "`ReferenceEquals` boxes a value type, so it is always false.",
  equivalents: [
    "CA2013",
    "S2995",
    "ReferenceEqualsWithValueType",
    "cs/reference-equality-on-valuetypes",
  ],
  on: {
    call(call, { model, report }) {
      if (!model.calls(call, "System.Object", "ReferenceEquals")) return;
      const value = call.args
        .map((argument) => beforeBoxing(model, argument.value))
        .find((one) => isValue(model, one));
      if (!value) return;
      report({
        at: call,
        message: `${quote(value)} has the value type \`${displayType(model.typeOf(value))}\`, so it is boxed into a new object and this \`ReferenceEquals\` is always false.`,
        fix: compareValues(model, call),
      });
    },
  },
});

function beforeBoxing(model: Model, value: Expression): Expression {
  const isBoxing =
    isKind(value, ["cast", "as"]) &&
    (model.typeOf(value).kind === "interface" || isType(model.typeOf(value), "System.Object"));
  return isBoxing ? value.operand : value;
}

function isValue(model: Model, value: Expression): boolean {
  const type = model.typeOf(value);
  return categoryOf(type) === "value" && !isNullable(type);
}

/** Inside `Equals` or `==`, calling `Equals` could go round for ever. */
function compareValues(model: Model, call: Call): Edit | undefined {
  const member = enclosing(call, "method", "operator");
  if (member?.kind === "operator" || member?.name === "Equals") return undefined;
  return call.args.every(({ value }) => isValue(model, value))
    ? replace(call.callee, "object.Equals")
    : undefined;
}
