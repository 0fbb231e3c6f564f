import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { typePatternsIn, typesSettledFor } from "../../semantics/facts/types/type-tests.ts";
import { flowOwnerOf } from "../../semantics/flow/control-flow.ts";
import type { Model } from "../../semantics/model.ts";
import { question } from "../../semantics/question.ts";
import { isSubtype } from "../../semantics/types/conversions.ts";
import { displayType } from "../../semantics/types/display.ts";
import { isType } from "../../semantics/types/types.ts";
import { ancestorsOf, isInside, isKind, patternsOfSwitch } from "../../syntax/navigation.ts";
import type { Expression, Node, Pattern } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const typeTestShadowed = defineRule({
  id: "type-test-shadowed",
  family: "types",
  level: "error",
  summary:
    "A test for a derived type comes after one for its base, which takes every such object first.",
  yieldsTo: ["identical-operands"],
  on: {
    is: (test, context) => check(test.operand, [test.pattern], context),
    switch: (node, context) => check(node.subject, patternsOfSwitch(node), context),
    switchExpression: (node, context) => check(node.subject, patternsOfSwitch(node), context),
  },
});

/** These became `IFormattable` in .NET 6 or 8, so on an older target the later test still matches. */
const FORMATTABLE_LATELY = ["System.Char", "System.Net.IPAddress", "System.Uri", "System.Version"];

function check(subject: Expression, patterns: Pattern[], { model, report }: RuleContext): void {
  if (patterns.every(testsLiteral) || !isTestedAgain(model, subject)) return;
  const tests = patterns.flatMap((pattern) => typePatternsIn(model, pattern));
  if (tests.length === 0) return;
  const excluded = typesSettledFor(model, subject).filter(({ isOfType }) => !isOfType);

  for (const { pattern, type } of tests) {
    const earlier = excluded.find((one) => isSubtype(type, one.type) === "yes");
    if (!earlier || isOnlyRedundant(earlier.pattern, pattern)) continue;
    if (isOneOfExclusions(pattern)) continue;
    if (isType(earlier.type, "System.IFormattable") && isType(type, ...FORMATTABLE_LATELY)) {
      continue;
    }
    const [base, derived] = [earlier.type, type].map(displayType);
    report({
      at: pattern.parent?.kind === "is" ? pattern.parent : pattern,
      message: `The earlier test for \`${base}\` has already taken every \`${derived}\`, so ${quote(subject)} is never one here.${base === derived ? "" : ` Test for \`${derived}\` first.`}`,
      related: [{ at: earlier.pattern, note: `this matches every \`${derived}\`` }],
    });
  }
}

/** In `x is Shape || x is Circle` both tests lead to the same code, so nothing is lost. */
function isOnlyRedundant(earlier: Node, later: Node): boolean {
  const shared = ancestorsOf(later).find((ancestor) => isInside(earlier, ancestor));
  if (shared?.kind !== "binary") return false;
  const isNegated = (pattern: Node) =>
    ancestorsOf(pattern, shared).filter((one) => isKind(one, ["notPattern", "unary"])).length % 2;
  return isNegated(earlier) === isNegated(later);
}

/** In `isReady && !(x is Circle)` a test that never matches keeps no code from running. */
function isOneOfExclusions({ parent: test }: Node): boolean {
  const negation = test?.kind === "is" ? test.parent : undefined;
  const chain = negation?.kind === "unary" ? negation.parent : undefined;
  return chain?.kind === "binary" && chain.operator === "&&";
}

function testsLiteral(pattern: Pattern): boolean {
  if (pattern.kind === "notPattern") return testsLiteral(pattern.operand);
  return pattern.kind === "constantPattern" && pattern.value.kind === "literal";
}

/** Goes by spelling, and spares most functions the cost of a flow graph. */
function isTestedAgain(model: Model, subject: Expression): boolean {
  const owner = flowOwnerOf(subject);
  return owner !== undefined && firstSubjectsIn(model, owner).get(lastNameOf(subject)) !== subject;
}

const firstSubjectsIn = question(new Map(), (_, owner: Node) => {
  const subjects = descendantsOf(owner).flatMap((node) => {
    if (node.kind === "is") return testsLiteral(node.pattern) ? [] : [node.operand];
    return isKind(node, ["switch", "switchExpression"]) ? [node.subject] : [];
  });
  return new Map(subjects.toReversed().map((subject) => [lastNameOf(subject), subject]));
});

function lastNameOf(subject: Expression): string {
  return "name" in subject ? subject.name : subject.kind;
}
