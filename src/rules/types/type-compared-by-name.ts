import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { equatedIn } from "../../semantics/facts/expressions/comparisons.ts";
import { isNearGetType, isTypeOfInstance } from "../../semantics/facts/types/reflection.ts";
import { typeNamedByText } from "../../semantics/facts/types/reflected-names.ts";
import { calledNameOf, receiverOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import { isKind, patternsOfSwitch, textOf } from "../../syntax/navigation.ts";
import type {
  Binary,
  Call,
  Expression,
  Node,
  Pattern,
  SwitchExpression,
  SwitchStatement,
} from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const typeComparedByName = defineRule({
  id: "type-compared-by-name",
  family: "types",
  level: "note",
  summary: "A type is recognized by its name, which misses derived types and matches namesakes.",
  equivalents: ["cs/class-name-comparison"],
  on: {
    binary: checkEquality,
    call: checkEquality,
    is: (test, context) => check(test, test.operand, constantsIn([test.pattern]), context),
    switch: checkSwitch,
    switchExpression: checkSwitch,
  },
});

function checkSwitch(node: SwitchStatement | SwitchExpression, context: RuleContext): void {
  check(node.subject, node.subject, constantsIn(patternsOfSwitch(node)), context);
}

function constantsIn(patterns: readonly Pattern[]): Expression[] {
  return patterns.flatMap((one) => descendantsOf(one, "constantPattern")).map(({ value }) => value);
}

function checkEquality(test: Binary | Call, context: RuleContext): void {
  if (!isNearGetType(test)) return;
  for (const [subject, name] of equatedIn(context.model, test)) {
    check(test, subject, [name], context);
  }
}

function check(
  at: Node,
  subject: Expression,
  names: Expression[],
  { model, report }: RuleContext,
): void {
  if (!isKind(subject, ["name", "member", "call"]) || !isNearGetType(at)) return;
  const mayBeName = (name: Expression) =>
    model.constantOf(name).kind === "string" || typeWhoseNameIs(name)?.kind === "typeof";
  if (!names.some(mayBeName)) return;
  const described = typeWhoseNameIs(soleValueOf(model, subject));
  if (!described || !isTypeOfInstance(model, described)) return;
  const [typeName] = names.flatMap((name) => visibleTypeSpelledBy(model, name) ?? []);
  if (typeName === undefined) return;

  report({
    at,
    message: `Comparing ${quote(subject)} with a name misses every type derived from \`${typeName}\`, and the compiler does not check it. Test the type itself, with \`is\` or \`typeof\`.`,
  });
}

/** The `t` of `t.Name`, `t.FullName` and `t.ToString()`. */
function typeWhoseNameIs(value: Expression): Expression | undefined {
  if (value.kind === "call" && calledNameOf(value) === "ToString") return receiverOf(value);
  const isName = value.kind === "member" && (value.name === "Name" || value.name === "FullName");
  return isName ? value.receiver : undefined;
}

function visibleTypeSpelledBy(model: Model, value: Expression): string | undefined {
  const described = typeWhoseNameIs(value);
  if (described?.kind === "typeof") return textOf(described.type);
  if (value.kind === "nameof" && model.symbolOf(value.operand).kind === "type") {
    return textOf(value.operand);
  }
  const text = model.constantOf(value);
  return text.kind === "string" ? typeNamedByText(model, value, text.value) : undefined;
}
