import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { isWhole, roundedToEvenBy } from "../../semantics/facts/numbers/rounding.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { keywordOf, withoutNullable } from "../../semantics/types/built-in.ts";
import { isFractional } from "../../semantics/types/numeric.ts";
import type { Expression } from "../../syntax/nodes/index.ts";

const CONVERSIONS = [
  "ToByte",
  "ToSByte",
  "ToInt16",
  "ToUInt16",
  "ToInt32",
  "ToUInt32",
  "ToInt64",
  "ToUInt64",
];

export const implicitRounding = defineRule({
  id: "implicit-rounding",
  family: "numbers",
  level: "note",
  summary: "`Round` and `Convert.ToInt32` send a half to the even neighbour.",
  equivalents: ["MA0193"],
  on: {
    call(call, { model, report }) {
      const rounded = roundedToEvenBy(model, call);
      if (rounded && keywordOf(rounded.type) !== "decimal") {
        report({
          at: call,
          message: `When ${quote(rounded.value)} lies exactly halfway, \`Round\` goes to the even neighbour: 2.5 becomes 2, and 3.5 becomes 4.`,
        });
      }

      const value = call.args[0]?.value;
      if (!value || !model.calls(call, "System.Convert", ...CONVERSIONS)) return;
      if (!isFractional(withoutNullable(model.typeOf(value))) || isAlreadyRounded(model, value)) {
        return;
      }
      report({
        at: call,
        message: `\`${calledNameOf(call)}\` rounds ${quote(value)} where a cast would cut it off, and sends halves to the even neighbour: 2.5 becomes 2, and 2.7 becomes 3.`,
      });
    },
  },
});

function isAlreadyRounded(model: Model, value: Expression): boolean {
  const source = soleValueOf(model, value);
  return (
    isWhole(model, value) ||
    (source.kind === "call" && roundedToEvenBy(model, source) !== undefined)
  );
}
