import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { resultsOf } from "../../semantics/facts/members/results.ts";
import { isZeroValue, rejectsZero } from "../../semantics/facts/structs/zero-values.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { displayType } from "../../semantics/types/display.ts";
import { canBeNull } from "../../semantics/types/hierarchy.ts";
import { isNumeric } from "../../semantics/types/numeric.ts";
import { isKind } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";

const LINQ = [
  "System.Linq.Enumerable",
  "System.Linq.Queryable",
  "System.Linq.ImmutableArrayExtensions",
];
const LISTS = ["System.Collections.Generic.List`1", "System.Array"];
const FILTERS = /^(Where|Find)|OrDefault$/;
const KEEPS_ELEMENTS =
  /^(Where|Find|Order|ThenBy|Distinct|Skip|Take|Reverse|ToList|ToArray)|OrDefault$/;

export const structDefaultAmbiguous = defineRule({
  id: "struct-default-ambiguous",
  family: "structs",
  level: "note",
  summary: "`FirstOrDefault` over value types cannot tell no match from an element that is zero.",
  on: {
    binary(comparison, context) {
      if (comparison.operator !== "==" && comparison.operator !== "!=") return;
      check(comparison, [comparison.left, comparison.right], context);
    },
    is(test, context) {
      const pattern = test.pattern.kind === "notPattern" ? test.pattern.operand : test.pattern;
      if (pattern.kind === "constantPattern") check(test, [test.operand, pattern.value], context);
    },
    switchExpression({ subject, arms }, context) {
      for (const { pattern } of arms) {
        if (pattern.kind === "constantPattern") check(subject, [subject, pattern.value], context);
      }
    },
    call(call, context) {
      if (calledNameOf(call) !== "Equals") return;
      const operands = [receiverOf(call), ...call.args.map(({ value }) => value)];
      check(call, operands.filter((operand) => operand !== undefined).slice(-2), context);
    },
  },
});

function check(
  at: Expression,
  operands: readonly Expression[],
  { model, report }: RuleContext,
): void {
  if (!operands.some((operand) => standsForNone(model, operand))) return;
  const subject = operands.find((operand) => searchBehind(model, operand));

  const search = subject && searchBehind(model, subject);
  if (!subject || !search) return;
  const type = model.typeOf(subject);
  if (canBeNull(type) !== "no" || excludesZero(model, search)) return;
  report({
    at,
    message: `\`${calledNameOf(search)}\` gives a default \`${displayType(type)}\` both when it finds nothing and when it finds an element with that value, so this test cannot tell the two apart.`,
    related: [{ at: search === subject ? undefined : search, note: "the search" }],
  });
}

/** `default` or the number 0. A test for `false` or for an enum's first member asks about the value. */
function standsForNone(model: Model, value: Expression): boolean {
  if (value.kind === "default" || value.kind === "objectCreation") return isZeroValue(model, value);
  return (
    isKind(value, ["literal", "name"]) &&
    isZeroValue(model, value) &&
    isNumeric(model.typeOf(value))
  );
}

function searchBehind(model: Model, operand: Expression): Call | undefined {
  const value = operand.kind === "assignment" && !operand.compound ? operand.value : operand;
  const search = value.kind === "name" ? soleValueOf(model, value) : value;
  return search.kind === "call" && mayFindNothing(model, search) ? search : undefined;
}

function mayFindNothing(model: Model, call: Call): boolean {
  const isSearch =
    LINQ.some((owner) =>
      model.calls(call, owner, "FirstOrDefault", "LastOrDefault", "SingleOrDefault"),
    ) || LISTS.some((owner) => model.calls(call, owner, "Find", "FindLast"));
  const passed = isSearch ? model.invocationsOf(call).flatMap((one) => one.passed) : [];
  return isSearch && passed.every(({ parameter }) => parameter.name !== "defaultValue");
}

/** By the search's own predicate, or by a filter earlier in the query. */
function excludesZero(model: Model, node: Expression): boolean {
  const query = soleValueOf(model, node);
  if (query.kind === "query") {
    const last = query.clauses.at(-1);
    const selected =
      last?.kind === "selectClause" && last.value.kind === "name" ? last.value.name : "";
    return query.clauses.some(
      (clause) => clause.kind === "whereClause" && rejectsZero(model, clause.condition, selected),
    );
  }
  if (query.kind !== "call" || !KEEPS_ELEMENTS.test(calledNameOf(query))) return false;

  const predicate = FILTERS.test(calledNameOf(query)) ? query.args.at(-1)?.value : undefined;
  if (predicate?.kind === "lambda") {
    const element = predicate.parameters[0]?.name ?? "";
    if (resultsOf(predicate).every((result) => rejectsZero(model, result, element))) return true;
  }
  const source = receiverOf(query);
  return source !== undefined && excludesZero(model, source);
}
