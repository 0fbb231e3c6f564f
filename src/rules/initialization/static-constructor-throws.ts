import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isCaughtWithin, type Throw } from "../../semantics/facts/members/catching.ts";
import { flowOwnerOf } from "../../semantics/flow/control-flow.ts";
import { hasModifier, isKind } from "../../syntax/navigation.ts";

export const staticConstructorThrows = defineRule({
  id: "static-constructor-throws",
  family: "initialization",
  level: "note",
  summary:
    "An exception in a static constructor makes the type unusable for the rest of the process.",
  equivalents: ["CA1065", "S3877"],
  on: {
    throw: checkThrow,
    throwExpression: checkThrow,
  },
});

function checkThrow(node: Throw, { model, report }: RuleContext): void {
  const owner = flowOwnerOf(node);
  const member = owner?.kind === "variable" ? owner.parent : owner;
  if (!isKind(member, ["constructor", "field", "property"]) || !hasModifier(member, "static")) {
    return;
  }
  const type = model.typeAround(member);
  if (!type || isCaughtWithin(model, node, member) !== "no") return;

  report({
    at: node,
    message: `Callers get this wrapped in a \`TypeInitializationException\`, and get it again on every later use of \`${type.name}\`: a type is never initialized twice.`,
  });
}
