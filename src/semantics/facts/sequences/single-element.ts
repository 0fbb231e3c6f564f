import type { Expression, Node, Pattern } from "../../../syntax/nodes/index.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import type { Assumption } from "../../flow/graph.ts";
import { calledNameOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { withoutView } from "./collections.ts";
import { boundIn } from "../numbers/counted-loops.ts";
import { examinedBefore } from "../nulls/prior-checks.ts";
import { isSameValue } from "../expressions/same-value.ts";

/** Whether a test or an assertion on the way to `at` has left a collection with at most one element. */
export function hasAtMostOne(model: Model, collection: Expression, at: Node): boolean {
  if (assumptionsAt(model, at).some((one) => leavesOne(model, one, collection))) return true;
  return examinedBefore(model, at).some((call) => {
    if (call.kind !== "call") return false;
    const values = call.args.map(({ value }) => value);
    // Assert.Equal(1, items.Count);
    const [expected, actual] = values;
    if (expected && actual && /^(Are)?Equal$/.test(calledNameOf(call))) {
      return isNumber(model, expected, 1n) && isCountOf(model, actual, collection);
    }
    if (calledNameOf(call) === "Single") {
      return values.some((one) => isSameValue(model, one, collection));
    }
    return values.some((subject) =>
      leavesOne(model, { kind: "condition", subject, outcome: true }, collection),
    );
  });
}

function leavesOne(model: Model, assumption: Assumption, collection: Expression): boolean {
  const isCount = (operand: Expression) => isCountOf(model, operand, collection);
  const { subject, outcome } = assumption;

  const bound = boundIn(subject, outcome, isCount);
  if (bound) {
    if (bound.operator === "<") return isNumber(model, bound.limit, 2n);
    return (bound.operator === "==" || bound.operator === "<=") && isNumber(model, bound.limit, 1n);
  }

  const matches = (operand: Expression, pattern: Pattern, holds: boolean): boolean => {
    if (pattern.kind === "notPattern") return matches(operand, pattern.operand, !holds);
    if (!holds) return false;
    if (pattern.kind !== "recursivePattern") {
      return isCount(operand) && allowsAtMostOne(model, pattern);
    }
    const counts = pattern.properties.filter(({ path }) => path.join() === "Count");
    return (
      isSameValue(model, operand, collection) &&
      counts.some((count) => allowsAtMostOne(model, count.pattern))
    );
  };
  if (assumption.kind === "pattern") return matches(subject, assumption.pattern, outcome);
  return subject.kind === "is" && matches(subject.operand, subject.pattern, outcome);
}

function isCountOf(model: Model, operand: Expression, collection: Expression): boolean {
  const value = soleValueOf(model, operand);
  const count = value.kind === "call" && value.args.length === 0 ? value.callee : value;
  if (count.kind !== "member" || count.name !== "Count") return false;
  return isSameValue(model, withoutView(model, count.receiver), collection);
}

function allowsAtMostOne(model: Model, pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "constantPattern":
      return isNumber(model, pattern.value, 1n) || isNumber(model, pattern.value, 0n);
    case "relationalPattern":
      if (pattern.operator === "<") return isNumber(model, pattern.value, 2n);
      return pattern.operator === "<=" && isNumber(model, pattern.value, 1n);
    case "binaryPattern": {
      const sides = [pattern.left, pattern.right].map((side) => allowsAtMostOne(model, side));
      return pattern.operator === "or" ? !sides.includes(false) : sides.includes(true);
    }
    default:
      return false;
  }
}

function isNumber(model: Model, node: Expression, number: bigint): boolean {
  const constant = model.constantOf(node);
  return constant.kind === "integer" && constant.value === number;
}
