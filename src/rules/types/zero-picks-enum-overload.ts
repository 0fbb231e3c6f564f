import { operandText, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { receptionOf, receptionOfVariable } from "../../semantics/facts/types/rival-overloads.ts";
import { isWritten } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { isNumeric } from "../../semantics/types/numeric.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Expression, ObjectCreation } from "../../syntax/nodes/index.ts";

export const zeroPicksEnumOverload = defineRule({
  id: "zero-picks-enum-overload",
  family: "types",
  level: "warning",
  summary:
    "A constant `0` selects an enum overload where any other number would be passed as a value.",
  equivalents: ["MA0099"],
  on: {
    argument(argument, { model, report }) {
      const { value, parent: call } = argument;
      if (!call || !isZero(model, value)) return;
      const chosen = receptionOf(model, argument);
      const enumType = chosen && withoutNullable(chosen.type);
      if (!chosen || enumType?.kind !== "enum") return;

      const otherwise = receptionOfVariable(model, call, chosen, model.typeOf(value));
      if (!otherwise || keywordOf(otherwise.type) !== "object") return;
      if (call.kind === "objectCreation" && setsValueAfterwards(model, call)) return;

      report({
        at: call,
        message: `A constant zero converts to any enum, so ${quote(value)} is passed as the \`${displayType(enumType)}\` parameter \`${chosen.parameter.name}\`. Any other number would be passed as \`${otherwise.parameter.name}\`.`,
        related: [{ at: chosen.invocation.member.declaration, note: "the overload that runs" }],
        fix: replace(value, `(object)${operandText(value)}`, value.outerSpan),
      });
    },
  },
});

function isZero(model: Model, value: Expression): boolean {
  if (!isKind(value, ["literal", "name", "member", "cast", "default", "binary"])) return false;
  const constant = model.constantOf(value);
  const isNumber = constant.kind === "integer" || constant.kind === "real";
  return isNumber && Number(constant.value) === 0 && isNumeric(model.typeOf(value));
}

const VALUES = ["Value", "SqlValue"];

/** In `new SqlParameter("id", 0) { Value = id }` the zero was never meant as the value. */
function setsValueAfterwards(model: Model, { initializer, parent }: ObjectCreation): boolean {
  const entries = initializer?.entries ?? [];
  if (entries.some((entry) => "name" in entry && VALUES.includes(entry.name))) return true;
  const variable = parent?.kind === "variable" ? model.symbolDeclaredBy(parent) : undefined;
  if (variable?.kind !== "local") return false;
  return usesOfVariable(model, variable).some(
    ({ parent: access }) =>
      access?.kind === "member" && VALUES.includes(access.name) && isWritten(access),
  );
}
