import { isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { isIndexedByPosition } from "./lengths.ts";
import { isSameCode, mentionsValue } from "../expressions/same-value.ts";

/** A condition, and the outcome that lets the guarded code run. */
export interface GuardTest {
  readonly condition: Expression;
  readonly outcome: boolean;
}

/** An operation that throws unless a guard has come out right. */
export interface GuardedFailure {
  readonly use: Node;
  readonly subject: Expression;
  /** What is wrong with the subject then: "is null". */
  readonly condition: string;
}

/** Whether `use` takes an element that only this test keeps in range. */
export function rangeFailureOf(
  model: Model,
  test: GuardTest,
  use: Node,
): GuardedFailure | undefined {
  const taken = elementTakenBy(model, use);
  if (!taken) return undefined;
  const { collection, indexes } = taken;
  if (indexes.every((index) => isFixed(model, index, collection))) {
    const isGuarded = provesSize(model, test, collection);
    return isGuarded ? { use, subject: collection, condition: "is too short" } : undefined;
  }

  const earlier = assumptionsAt(model, use).map(({ subject, outcome }) => ({
    condition: subject,
    outcome,
  }));
  const subject = indexes.find((index) => {
    const isBoundedAbove = (one: GuardTest) => boundsAbove(model, one, index, collection);
    if (boundsBelow(model, test, index)) return true;
    return isBoundedAbove(test) && !(index.kind === "name" && earlier.some(isBoundedAbove));
  });
  return subject && { use, subject, condition: "is out of range" };
}

const TAKES_AN_ELEMENT =
  /^(First|Last|Single|Max|Min|Average|Peek|Pop|Dequeue|ElementAt|Substring)$/;

/** Of `a[i]`, `s.Substring(i)` or `a.First()`. */
function elementTakenBy(model: Model, use: Node) {
  if (use.kind === "element" && !use.isConditional) {
    const isByPosition = isIndexedByPosition(model, use);
    return isByPosition
      ? { collection: use.receiver, indexes: use.args.map(({ value }) => value) }
      : undefined;
  }
  if (use.kind !== "call" || !TAKES_AN_ELEMENT.test(calledNameOf(use))) return undefined;
  const method = model.targetOf(use);
  const collection = receiverOf(use);
  if (!collection || method.kind === "unknown" || method.declaration) return undefined;
  return {
    collection,
    indexes: use.args.map(({ value }) => value).filter(({ kind }) => kind !== "lambda"),
  };
}

/** `0`, `^1`, `..3` and `a.Length - 1` need only a long enough collection. */
function isFixed(model: Model, index: Expression, collection: Expression): boolean {
  if (isKind(index, ["unary", "range"]) || model.constantOf(index).kind !== "unknown") return true;
  return mentionsValue(model, index, collection);
}

/** `a.Count > 0`, `a.Any()`, `!string.IsNullOrEmpty(s)` and `!span.IsEmpty` */
function provesSize(model: Model, test: GuardTest, collection: Expression): boolean {
  const { condition, outcome } = test;
  const ordering = orderingOf(test);
  if (ordering) {
    const isConstant = model.constantOf(ordering.smaller).kind !== "unknown";
    return isConstant && measures(model, ordering.larger, collection);
  }
  const asked = condition.kind === "call" ? condition.callee : condition;
  const saysNotEmpty = outcome ? /^Any$/ : /^Is(NullOr\w+|Empty)$/;
  return (
    asked.kind === "member" &&
    saysNotEmpty.test(asked.name) &&
    mentionsValue(model, condition, collection)
  );
}

function boundsAbove(
  model: Model,
  test: GuardTest,
  index: Expression,
  collection: Expression,
): boolean {
  const ordering = orderingOf(test);
  if (!ordering) return false;
  const { smaller, larger, isUnordered } = ordering;
  const isBound = (position: Expression, size: Expression) =>
    sharesName(model, position, index) && measures(model, size, collection);
  return isBound(smaller, larger) || (isUnordered && isBound(larger, smaller));
}

/** `i >= 0` and `i != -1` guard `a[i]`; `i > 0` guards only `a[i - 1]`. */
function boundsBelow(model: Model, test: GuardTest, index: Expression): boolean {
  const ordering = orderingOf(test);
  if (!ordering || !sharesName(model, ordering.larger, index)) return false;
  const bound = model.constantOf(ordering.smaller);
  if (bound.kind !== "integer" || (ordering.isUnordered && !ordering.isStrict)) return false;
  const least = bound.value + (ordering.isStrict ? 1n : 0n);
  return least === 0n || (index.kind === "binary" && index.operator === "-");
}

function sharesName(model: Model, side: Expression, index: Expression): boolean {
  return descendantsOf(side, "name").some((name) => mentionsValue(model, index, name));
}

function measures(model: Model, side: Expression, collection: Expression): boolean {
  return descendantsOf(soleValueOf(model, side), "member").some(
    ({ name, receiver }) =>
      /^(Length|Count|GetLength)$/.test(name) && isSameCode(model, receiver, collection),
  );
}

export interface Ordering {
  readonly smaller: Expression;
  readonly larger: Expression;
  readonly isStrict: boolean;
  /** For `==` and `!=`, whose left side stands as the larger. */
  readonly isUnordered: boolean;
}

/** What a comparison with this outcome says of its two sides. */
export function orderingOf({ condition, outcome }: GuardTest): Ordering | undefined {
  if (condition.kind !== "binary") return undefined;
  const { left, operator, right } = condition;
  if (operator === "==" || operator === "!=") {
    const isStrict = (operator === "!=") === outcome;
    return { smaller: right, larger: left, isStrict, isUnordered: true };
  }
  if (!["<", "<=", ">", ">="].includes(operator)) return undefined;
  const [smaller, larger] = operator.startsWith("<") === outcome ? [left, right] : [right, left];
  return { smaller, larger, isStrict: operator.endsWith("=") !== outcome, isUnordered: false };
}
