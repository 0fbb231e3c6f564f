import { operandText, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit, type RuleContext } from "../../engine/rule.ts";
import { chainedOperandOf } from "../../semantics/binding/conditional-access.ts";
import { isInAssertion } from "../../semantics/facts/intent/assertions.ts";
import { isInExpressionTree } from "../../semantics/facts/expressions/expression-trees.ts";
import { nullEqualityOf } from "../../semantics/facts/nulls/null-equality.ts";
import { isSameCode } from "../../semantics/facts/expressions/same-value.ts";
import { mayOnlySeemAlive } from "../../semantics/facts/intent/unity.ts";
import { isNullConstant, nullPatternOf } from "../../semantics/flow/null-tests.ts";
import { mentionsIn } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import type { MethodSymbol } from "../../semantics/symbols/symbols.ts";
import { displayType } from "../../semantics/types/display.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { ancestorsOf, enclosing, isInside, isKind } from "../../syntax/navigation.ts";
import type { Expression, Node, Pattern } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const nullOperatorSkipsEquality = defineRule({
  id: "null-operator-skips-equality",
  family: "nulls",
  level: "warning",
  summary:
    "`??`, `?.` and `is null` ignore a type's own `==`, which says that some objects equal null.",
  equivalents: [
    "UNT0007",
    "UNT0008",
    "UNT0023",
    "UNT0029",
    "Unity.NoNullCoalescing",
    "Unity.NoNullPropagation",
    "Unity.NoNullPatternMatching",
  ],
  on: {
    binary(node, context) {
      if (node.operator === "??") check({ at: node, subject: node.left, operator: "??" }, context);
    },
    assignment(node, context) {
      if (node.compound === "??") {
        check({ at: node, subject: node.target, operator: "??=" }, context);
      }
    },
    member(node, context) {
      if (node.isConditional) check({ at: node, subject: node.receiver, operator: "?." }, context);
    },
    element(node, context) {
      if (node.isConditional) check({ at: node, subject: node.receiver, operator: "?[]" }, context);
    },
    constantPattern(node, context) {
      if (!isKind(node.parent, ["switchLabel", "switchArm"])) return;
      const owner = enclosing(node, "switch", "switchExpression");
      if (!owner || !isNullConstant(context.model, node.value)) return;
      check({ at: node.value, subject: owner.subject, operator: "case null" }, context);
    },
    is(node, context) {
      const subject = node.operand;
      const operator = nullPatternOf(node);
      if (operator) {
        const comparison = `${operandText(subject)} ${operator === "is null" ? "==" : "!="} null`;
        check({ at: node, subject, operator, fix: replace(node, comparison) }, context);
      } else if (isEmptyBraces(node.pattern)) {
        check({ at: node, subject, operator: "is { }" }, context);
      }
    },
  },
});

/** `{ }`, `{ } name` and `not { }`, which test for null alone. */
function isEmptyBraces(pattern: Pattern): boolean {
  if (pattern.kind === "notPattern") return isEmptyBraces(pattern.operand);
  if (pattern.kind !== "recursivePattern" || pattern.type) return false;
  return descendantsOf(pattern, "subpattern").length === 0;
}

interface NullOperation {
  readonly at: Expression;
  readonly subject: Expression;
  readonly operator: string;
  readonly fix?: Edit;
}

function check(
  { at, subject, operator, fix }: NullOperation,
  { model, report }: RuleContext,
): void {
  const equality = ownEqualityOf(model, subject);
  if (!equality || isReportedFurtherLeft(model, subject)) return;
  if (equality.kind === "nullObject" && isPartOfEquality(model, at, equality.operator)) return;
  // `Assert.IsTrue(player is null)` asks for the stricter answer.
  if (at.kind === "is" && isInAssertion(at)) return;
  if (isAlsoCompared(model, at, subject) || isInExpressionTree(model, at) !== "no") return;

  const missed =
    equality.kind === "unity"
      ? `a destroyed ${quote(subject)} counts as alive`
      : `a \`${displayType(model.typeOf(subject))}\` that equals null counts as present`;
  report({
    at,
    message: `\`${operator}\` does not call the type's own \`==\`, so ${missed} here. Compare it with \`== null\`.`,
    related:
      equality.kind === "unity"
        ? []
        : [{ at: equality.operator.declaration, note: "this lets an object equal null" }],
    isOftenMeant:
      equality.kind === "unity" && (isArgumentCheck(at) || !mayOnlySeemAlive(model, subject)),
    fix,
  });
}

/** `owner ?? throw new ArgumentNullException(…)` asks only whether an argument was given. */
function isArgumentCheck(node: Node): boolean {
  return (
    node.kind === "binary" && node.left.kind === "name" && node.right.kind === "throwExpression"
  );
}

function ownEqualityOf(model: Model, subject: Expression) {
  const type = model.typeOf(subject);
  if (categoryOf(type) !== "reference") return undefined;
  const equality = nullEqualityOf(model, type);
  return equality.kind === "unity" || equality.kind === "nullObject" ? equality : undefined;
}

/** `a?.b?.c ?? d` is one mistake. */
function isReportedFurtherLeft(model: Model, link: Expression): boolean {
  const inner = chainedOperandOf(link);
  if (!inner) return false;
  const isTested = "isConditional" in link && link.isConditional;
  return (isTested && !!ownEqualityOf(model, inner)) || isReportedFurtherLeft(model, inner);
}

/** An operator of the type, its `Equals`, or a helper that an operator calls. */
function isPartOfEquality(model: Model, node: Node, { owner }: MethodSymbol): boolean {
  const member = enclosing(node, "method", "operator");
  if (!member || model.typeAround(member) !== owner) return false;
  if (member.kind === "operator" || member.name === "Equals") return true;
  return mentionsIn(owner, member.name).some((mention) => enclosing(mention, "operator"));
}

/** `x is not null && x == null` tells a destroyed object from a missing one, on purpose. */
function isAlsoCompared(model: Model, test: Expression, subject: Expression): boolean {
  // After `x != null &&`, `x?.` is only redundant.
  const condition = test.kind === "is" ? test.parent : enclosingConjunction(test);
  if (condition?.kind !== "binary") return false;
  return descendantsOf(condition, "binary").some(
    ({ operator, left, right }) =>
      ["==", "!="].includes(operator) &&
      isNullConstant(model, right) &&
      isSameCode(model, left, subject),
  );
}

function enclosingConjunction(node: Node): Node | undefined {
  return ancestorsOf(node).find(
    (outer) => outer.kind === "binary" && outer.operator === "&&" && isInside(node, outer.right),
  );
}
