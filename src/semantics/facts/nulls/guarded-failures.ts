import { isInside, textOf } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { dereferenceOf, operandThatMustExist, unwrapsNullable } from "../../flow/dereference.ts";
import type { Assumption } from "../../flow/graph.ts";
import { nullStateOf } from "../../flow/null-state.ts";
import { nullFactsWhen } from "../../flow/null-tests.ts";
import { placeOf } from "../../flow/places.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { keywordOf } from "../../types/built-in.ts";
import { canBeNull } from "../../types/hierarchy.ts";
import { sameType } from "../../types/identity.ts";
import { ownNodesOf } from "../members/bodies.ts";
import {
  orderingOf,
  rangeFailureOf,
  type GuardedFailure,
  type GuardTest,
} from "../numbers/range-guards.ts";
import { isSameCode, mentionsValue } from "../expressions/same-value.ts";

/** The first operation in `guarded` that is safe only when `guard` has this outcome. */
export function failureGuardedBy(
  model: Model,
  guard: Expression,
  outcome: boolean,
  guarded: readonly Expression[],
): GuardedFailure | undefined {
  const tests = testsImpliedBy(guard.kind === "name" ? valueOfFlag(model, guard) : guard, outcome);
  const uses = guarded.flatMap((root) =>
    ownNodesOf(root, "member", "element", "call", "cast", "binary"),
  );
  for (const use of uses) {
    for (const test of tests) {
      const failure =
        nullFailure(model, test, use) ??
        rangeFailureOf(model, test, use) ??
        otherFailure(model, test, use);
      if (failure && !isGuardedAgain(model, failure, guarded)) return failure;
    }
  }
  return undefined;
}

/** A flag that has already been acted on, as by `if (!isValid) return;`, has done its guarding. */
function valueOfFlag(model: Model, flag: Expression): Expression {
  const value = soleValueOf(model, flag);
  const isTested = (test: Assumption) => mentionsValue(model, test.subject, flag);
  return value !== flag && assumptionsAt(model, flag).some(isTested) ? flag : value;
}

function testsImpliedBy(condition: Expression, outcome: boolean): GuardTest[] {
  if (condition.kind === "unary" && condition.operator === "!") {
    return testsImpliedBy(condition.operand, !outcome);
  }
  if (
    condition.kind === "binary" &&
    (outcome ? ["&&", "&"] : ["||", "|"]).includes(condition.operator)
  ) {
    return [condition.left, condition.right].flatMap((side) => testsImpliedBy(side, outcome));
  }
  return [{ condition, outcome }];
}

/** `a != null & (i < a.Length && a[i] > 0)` has a working guard for `a[i]`. */
function isGuardedAgain(
  model: Model,
  { use, subject }: GuardedFailure,
  guarded: readonly Expression[],
): boolean {
  return assumptionsAt(model, use).some(
    (test) =>
      guarded.some((root) => isInside(test.subject, root)) &&
      mentionsValue(model, test.subject, subject),
  );
}

function nullFailure(
  model: Model,
  { condition, outcome }: GuardTest,
  use: Node,
): GuardedFailure | undefined {
  const subject = use.kind === "cast" ? use.operand : operandThatMustExist(use);
  if (!subject || !(unwrapsNullable(model, use) || dereferenceOf(model, subject))) return undefined;
  const isTested = nullFactsWhen(model, condition, outcome).some(
    (fact) => fact.state === "notNull" && isSameCode(model, fact.subject, subject),
  );
  if (!isTested && !(outcome && fillsOnSuccess(model, condition, subject))) return undefined;
  return nullStateOf(model, subject).kind === "notNull"
    ? undefined
    : { use, subject, condition: "is null" };
}

/** `map.TryGetValue(key, out var value)` */
function fillsOnSuccess(model: Model, condition: Expression, subject: Expression): boolean {
  if (
    condition.kind !== "call" ||
    subject.kind !== "name" ||
    canBeNull(model.typeOf(subject)) !== "yes"
  ) {
    return false;
  }
  return model
    .invocationsOf(condition)
    .flatMap(({ passed }) => passed)
    .some(({ operand: { value }, parameter }) => {
      const isNullOnFailure = ["MaybeNullWhen(false)", "NotNullWhen(true)"].some((one) =>
        parameter.attributes.has(one),
      );
      const target = value?.kind === "declarationExpression" ? value.designation : value;
      return isNullOnFailure && !!target && placeOf(model, target) === placeOf(model, subject);
    });
}

/** A missing key, a cast to the wrong type, or a division by zero. */
function otherFailure(
  model: Model,
  { condition, outcome }: GuardTest,
  use: Node,
): GuardedFailure | undefined {
  const same = (left: Node | undefined, right: Node | undefined) =>
    !!left && !!right && isSameCode(model, left, right);
  if (use.kind === "element" && condition.kind === "call" && outcome) {
    const subject = use.args[0]?.value;
    const isLookedUp =
      calledNameOf(condition) === "ContainsKey" &&
      same(receiverOf(condition), use.receiver) &&
      same(condition.args[0]?.value, subject);
    return isLookedUp && subject ? { use, subject, condition: "is no key" } : undefined;
  }
  if (use.kind === "cast" && condition.kind === "is" && same(condition.operand, use.operand)) {
    const { pattern } = condition;
    const tested = model.typeTestedBy(pattern.kind === "notPattern" ? pattern.operand : pattern);
    const isGuard =
      (pattern.kind === "notPattern") !== outcome &&
      sameType(tested, model.resolveType(use.type)) === "yes";
    return isGuard ? { use, subject: use.operand, condition: "has another type" } : undefined;
  }
  if (use.kind !== "binary" || !["/", "%"].includes(use.operator)) return undefined;
  const ordering = orderingOf({ condition, outcome });
  if (
    !ordering?.isStrict ||
    !same(ordering.larger, use.right) ||
    textOf(ordering.smaller) !== "0"
  ) {
    return undefined;
  }
  const throws = ["int", "uint", "long", "ulong", "decimal"].includes(keywordOf(model.typeOf(use)));
  return throws ? { use, subject: use.right, condition: "is zero" } : undefined;
}
