import { operandText, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { isTypeChecked } from "../../semantics/facts/types/type-checks.ts";
import { mayHaveMemberUsed, uncheckedUsesOf } from "../../semantics/facts/nulls/unchecked-uses.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { valuesOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isNullable } from "../../semantics/types/built-in.ts";
import { isSubtype } from "../../semantics/types/conversions.ts";
import { ancestryOf } from "../../semantics/types/hierarchy.ts";
import { textOf } from "../../syntax/navigation.ts";
import type { Call, Conversion } from "../../syntax/nodes/index.ts";

export const asCastDereferenced = defineRule({
  id: "as-cast-dereferenced",
  family: "nulls",
  level: "note",
  summary:
    "The result of `as` is used with no check, so a wrong type shows up as a null reference.",
  equivalents: [
    "CS8602",
    "S2259",
    "RCS1202",
    "PossibleNullReferenceException",
    "cs/dereferenced-value-may-be-null",
  ],
  yieldsTo: ["eager-boolean-guard"],
  on: {
    as(cast, { model, report }) {
      if (!mayHaveMemberUsed(model, cast) || !mayFail(model, cast)) return;
      for (const { operand, use } of uncheckedUsesOf(model, cast)) {
        if (isTypeChecked(model, cast, use)) continue;
        const isDirect = operand === cast;
        report({
          at: use,
          message: `If ${quote(cast.operand)} is not a ${quote(cast.type)}, \`as\` gives null and this use of ${isDirect ? "it" : quote(operand)} throws an exception that names neither type.`,
          related: [{ at: isDirect ? undefined : cast, note: "`as` gives null here" }],
          fix: isDirect ? castInstead(model, cast) : undefined,
        });
      }
    },
  },
});

function mayFail(model: Model, cast: Conversion<"as">): boolean {
  const target = model.resolveType(cast.type);
  return valuesOf(model, cast.operand).some((value) => {
    if (value.kind === "call" && makesKnownType(value)) return false;
    const type = model.typeOf(value);
    // A type whose bases are all visible does not derive from an unseen one.
    if (target.kind === "unknown") return ancestryOf(type).isComplete;
    return isSubtype(type, target) === "no";
  });
}

/** `Clone()` and `Activator.CreateInstance(typeof(Circle))` return `object` only for want of generics. */
function makesKnownType(call: Call): boolean {
  return (
    /Clone$|^Instantiate$/.test(calledNameOf(call)) ||
    call.args.some(({ value }) => value.kind === "typeof")
  );
}

/** A cast fails in the same cases, and says why. */
function castInstead(model: Model, cast: Conversion<"as">): Edit | undefined {
  const from = model.typeOf(cast.operand);
  const to = model.resolveType(cast.type);
  if (from.kind === "typeParameter" || to.kind === "typeParameter" || isNullable(to)) {
    return undefined;
  }
  return replace(cast, `(${textOf(cast.type)})${operandText(cast.operand)}`);
}
