import { isInside, textOf } from "../../syntax/navigation.ts";
import type { Binary, Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";
import { assumptionsAt } from "../flow/conditions.ts";
import { dereferenceOf, operandThatMustExist, unwrapsNullable } from "../flow/dereference.ts";
import { nullStateOf } from "../flow/null-state.ts";
import { nullFactsWhen } from "../flow/null-tests.ts";
import { placeOf } from "../flow/places.ts";
import { calledNameOf, receiverOf } from "../flow/usage.ts";
import type { Model } from "../model.ts";
import { keywordOf } from "../types/built-in.ts";
import { canBeNull, supertypeNamed } from "../types/hierarchy.ts";
import { sameType } from "../types/identity.ts";
import { ownNodesOf } from "./bodies.ts";
import { isSameCode } from "./same-value.ts";

/** An operation that throws unless a guard has come out right. */
export interface GuardedFailure {
  readonly use: Node;
  readonly subject: Expression;
  /** What is wrong with the subject then: "is null". */
  readonly condition: string;
}

/** The first operation in `guarded` that is safe only when `guard` has this outcome. */
export function failureGuardedBy(
  model: Model,
  guard: Expression,
  outcome: boolean,
  guarded: readonly Expression[],
): GuardedFailure | undefined {
  const tests = testsImpliedBy(guard, outcome);
  const uses = guarded.flatMap((root) =>
    ownNodesOf(root, "member", "element", "call", "cast", "binary"),
  );
  for (const use of uses) {
    for (const test of tests) {
      const failure =
        nullFailure(model, test, use) ??
        rangeFailure(model, test, use) ??
        otherFailure(model, test, use);
      if (failure && !isGuardedAgain(model, failure, guarded)) return failure;
    }
  }
  return undefined;
}

interface Test {
  readonly condition: Expression;
  readonly outcome: boolean;
}

function testsImpliedBy(condition: Expression, outcome: boolean): Test[] {
  if (condition.kind === "unary" && condition.operator === "!")
    return testsImpliedBy(condition.operand, !outcome);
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

function mentionsValue(model: Model, root: Node, value: Expression): boolean {
  return descendantsOf(root).some((part) => isSameCode(model, part, value));
}

function nullFailure(
  model: Model,
  { condition, outcome }: Test,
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
  )
    return false;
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

const TAKES_AN_ELEMENT = new Set([
  "First",
  "Last",
  "Single",
  "Max",
  "Min",
  "Average",
  "Peek",
  "Pop",
  "Dequeue",
  "ElementAt",
  "Substring",
]);

/** The collection and the position, if any, of `a[i]`, `s.Substring(i)` or `a.First()`. */
function elementTakenBy(
  model: Model,
  use: Node,
): { collection: Expression; index: Expression | undefined } | undefined {
  if (use.kind === "element" && !use.isConditional) {
    const isKeyed =
      supertypeNamed(
        model.typeOf(use.receiver),
        "System.Collections.Generic.IReadOnlyDictionary`2",
      ) ?? supertypeNamed(model.typeOf(use.receiver), "System.Collections.Generic.IDictionary`2");
    return isKeyed ? undefined : { collection: use.receiver, index: use.args[0]?.value };
  }
  if (use.kind !== "call" || !TAKES_AN_ELEMENT.has(calledNameOf(use))) return undefined;
  const method = model.targetOf(use);
  const collection = receiverOf(use);
  if (!collection || method.kind === "unknown" || method.declaration) return undefined;
  return { collection, index: use.args.findLast(({ value }) => value.kind !== "lambda")?.value };
}

function rangeFailure(model: Model, test: Test, use: Node): GuardedFailure | undefined {
  const taken = elementTakenBy(model, use);
  if (!taken) return undefined;
  const { collection, index } = taken;
  const indexes =
    use.kind === "element" ? use.args.map(({ value }) => value) : [index ?? []].flat();
  const isFixed =
    !index ||
    index.kind === "unary" ||
    index.kind === "range" ||
    model.constantOf(index).kind !== "unknown" ||
    mentionsValue(model, index, collection);
  const tooShort = { use, subject: collection, condition: "is too short" };
  if (test.condition.kind !== "binary") {
    return isFixed && provesNotEmpty(model, test, collection) ? tooShort : undefined;
  }

  const ordering = orderingOf(test.condition, test.outcome);
  if (!ordering) return undefined;
  const { smaller, larger } = ordering;
  const isSize = (side: Expression) =>
    descendantsOf(side, "member").some(
      ({ name, receiver }) =>
        /^(Length|Count|GetLength)$/.test(name) && isSameCode(model, receiver, collection),
    );
  const isPosition = (side: Expression) =>
    descendantsOf(side, "name").some((name) =>
      indexes.some((one) => mentionsValue(model, one, name)),
    );
  const [size, other] =
    isSize(larger) || !ordering.isUnordered ? [larger, smaller] : [smaller, larger];
  if (isSize(size) && isFixed && model.constantOf(other).kind !== "unknown") return tooShort;
  const isInRange =
    (isSize(size) && isPosition(other)) ||
    (isPosition(larger) && isLowerBound(model, ordering, indexes));
  return index && isInRange ? { use, subject: index, condition: "is out of range" } : undefined;
}

interface Ordering {
  readonly smaller: Expression;
  readonly larger: Expression;
  readonly isStrict: boolean;
  /** For `==` and `!=`. */
  readonly isUnordered: boolean;
}

function orderingOf({ left, operator, right }: Binary, outcome: boolean): Ordering | undefined {
  if (operator === "==" || operator === "!=") {
    return {
      smaller: right,
      larger: left,
      isStrict: (operator === "!=") === outcome,
      isUnordered: true,
    };
  }
  if (!["<", "<=", ">", ">="].includes(operator)) return undefined;
  const [smaller, larger] = operator.startsWith("<") === outcome ? [left, right] : [right, left];
  return { smaller, larger, isStrict: operator.endsWith("=") !== outcome, isUnordered: false };
}

/** `i >= 0` and `i != -1` guard `a[i]`; `i > 0` guards only `a[i - 1]`. */
function isLowerBound(
  model: Model,
  { smaller, isStrict, isUnordered }: Ordering,
  indexes: readonly Expression[],
): boolean {
  const bound = model.constantOf(smaller);
  if (bound.kind !== "integer" || (isUnordered && !isStrict)) return false;
  const least = bound.value + (isStrict ? 1n : 0n);
  return least === 0n || indexes.some((index) => index.kind === "binary" && index.operator === "-");
}

/** `a.Any()`, `!string.IsNullOrEmpty(s)` and `!span.IsEmpty` */
function provesNotEmpty(
  model: Model,
  { condition, outcome }: Test,
  collection: Expression,
): boolean {
  const asked = condition.kind === "call" ? condition.callee : condition;
  if (asked.kind !== "member" || !(outcome ? /^Any$/ : /^Is(NullOr\w+|Empty)$/).test(asked.name))
    return false;
  return mentionsValue(model, condition, collection);
}

/** A missing key, a cast to the wrong type, or a division by zero. */
function otherFailure(
  model: Model,
  { condition, outcome }: Test,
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
  if (use.kind !== "binary" || !["/", "%"].includes(use.operator) || condition.kind !== "binary")
    return undefined;
  const ordering = orderingOf(condition, outcome);
  if (!ordering?.isStrict || !same(ordering.larger, use.right) || textOf(ordering.smaller) !== "0")
    return undefined;
  const throws = ["int", "uint", "long", "ulong", "decimal"].includes(keywordOf(model.typeOf(use)));
  return throws ? { use, subject: use.right, condition: "is zero" } : undefined;
}
