import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { runTimeTypesOf, type RunTimeType } from "../../semantics/facts/types/run-time-types.ts";
import { alternativesOf } from "../../semantics/flow/usage.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { isSubtype } from "../../semantics/types/conversions.ts";
import { displayType } from "../../semantics/types/display.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { sameType } from "../../semantics/types/identity.ts";
import { elementTypeOf } from "../../semantics/types/shapes.ts";
import { isType, type Type } from "../../semantics/types/types.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";

export const arrayCovarianceWrite = defineRule({
  id: "array-covariance-write",
  family: "types",
  level: "error",
  summary:
    "A value is stored into an array that was made for a narrower element type, which throws.",
  equivalentsElsewhere: ["S2330", "CoVariantArrayConversion"],
  on: {
    assignment(store, context) {
      const { target, value, compound } = store;
      if (compound === undefined || compound === "??") checkAssigned(store, target, value, context);
    },
    call(call, context) {
      if (!context.model.calls(call, "System.Array", "Fill")) return;
      const [array, value] = call.args.filter(({ name }) => name === undefined);
      if (array && value) checkStore(call, array.value, value.value, context);
    },
  },
});

function checkAssigned(
  at: Node,
  target: Expression,
  value: Expression,
  context: RuleContext,
): void {
  if (target.kind === "element") checkStore(at, target.receiver, value, context);
  if (target.kind !== "tuple" || value.kind !== "tuple") return;
  for (const [index, part] of target.elements.entries()) {
    const given = value.elements[index];
    if (given) checkAssigned(part, part.value, given.value, context);
  }
}

function checkStore(
  at: Node,
  array: Expression,
  value: Expression,
  { model, report }: RuleContext,
): void {
  const seen = model.typeOf(array);
  if (seen.kind !== "array" && !isType(seen, "System.Collections.Generic.IList`1")) return;
  const seenElement = elementTypeOf(seen);
  if (categoryOf(seenElement) !== "reference" || keywordOf(seenElement) === "string") return;

  const arrays = runTimeTypesOf(model, array);
  const elements = arrays.flatMap(({ type }) => (type.kind === "array" ? [type.element] : []));
  const isNarrower = (element: Type) => sameType(element, seenElement) === "no";
  if (elements.length < arrays.length || !elements.every(isNarrower)) return;

  const fails = (one: RunTimeType) =>
    isSubtype(one.type, seenElement) === "yes" &&
    elements.every((element) => cannotBe(one, element));
  const [made] = arrays;
  // Each arm of a `?:` is a store of its own.
  const arms = alternativesOf(value).map((arm) => runTimeTypesOf(model, arm));
  const [stored] = arms.find((types) => types.length > 0 && types.every(fails)) ?? [];
  if (!made || !stored) return;

  report({
    at,
    message: `${quote(array)} was made as \`${displayType(made.type)}\`, so storing this \`${displayType(stored.type)}\` in it throws \`ArrayTypeMismatchException\`.`,
    related: [{ at: made.source, note: `this is the \`${displayType(made.type)}\`` }],
  });
}

/** An `Animal` variable may hold a `Dog`, and a `Cat` variable cannot. */
function cannotBe({ type, isExact }: RunTimeType, element: Type): boolean {
  if (element.kind === "typeParameter" || isSubtype(type, element) !== "no") return false;
  if (isExact) return true;
  return type.kind === "class" && element.kind === "class" && isSubtype(element, type) === "no";
}
