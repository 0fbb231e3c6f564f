import { quote } from "../../engine/quote.ts";
import { defineRule } from "../../engine/rule.ts";
import { isInTestCode } from "../../semantics/facts/intent/test-code.ts";
import { roundedToEvenBy } from "../../semantics/facts/numbers/rounding.ts";
import { isSameValue } from "../../semantics/facts/expressions/same-value.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround } from "../../semantics/scopes/locals.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { ancestorsOf, enclosing } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";
import { tokensOf } from "../../syntax/tokens.ts";
import { isStatement } from "../../syntax/traversal.ts";

export const decimalMidpointRounding = defineRule({
  id: "decimal-midpoint-rounding",
  family: "numbers",
  level: "warning",
  summary: "`Round` sends a half to the even neighbour, so 2.345 becomes 2.34.",
  equivalents: ["MA0193"],
  on: {
    call(call, { model, report }) {
      const rounded = roundedToEvenBy(model, call);
      if (!rounded || keywordOf(rounded.type) !== "decimal") return;
      report({
        at: call,
        isOftenMeant:
          !isAboutMoney(call) ||
          isInTestCode(model, call) ||
          snapsToStep(model, call, rounded.value),
        message: `When ${quote(rounded.value)} lies exactly halfway, \`Round\` goes to the even neighbour: 2.5 becomes 2, and 0.125 becomes 0.12. Say which is meant with a \`MidpointRounding\`.`,
      });
    },
  },
});

const MONEY =
  /price|amount|tax|vat(?![a-z])|fee(?![dt])|cost|gross|discount|subtotal|salary|wage|interest|invoice|payment|refund|money|cents(?![a-z])/i;

/** By the names in its statement and of its member and type. Elsewhere either neighbour mostly does. */
function isAboutMoney(call: Call): boolean {
  const member = memberAround(call);
  const statement = ancestorsOf(call, member).find(isStatement) ?? call;
  const owners = [member, enclosing(call, "typeDeclaration")];
  const names = owners.map((owner) => (owner && "name" in owner ? owner.name : undefined) ?? "");
  return [...names, ...tokensOf(statement)].some((name) => MONEY.test(name));
}

/** `Math.Round(value / step) * step`, where either neighbour will do. */
function snapsToStep(model: Model, { parent }: Call, value: Expression): boolean {
  if (value.kind !== "binary" || value.operator !== "/") return false;
  if (parent?.kind !== "binary" || parent.operator !== "*") return false;
  return value.right.kind !== "literal" && isSameValue(model, value.right, parent.right);
}
