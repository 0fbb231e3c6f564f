import { defineRule } from "../../engine/rule.ts";
import { kindWalkedIn, withoutView } from "../../semantics/facts/collections.ts";
import { boundIn } from "../../semantics/facts/counted-loops.ts";
import { linqCallOf } from "../../semantics/facts/deferred.ts";
import { repeatedWalkBy } from "../../semantics/facts/repeated-walks.ts";
import { isSameValue } from "../../semantics/facts/same-value.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import type { Assumption } from "../../semantics/flow/graph.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import { soleValueOf } from "../../semantics/flow/values.ts";
import type { Model } from "../../semantics/model.ts";
import type { Expression, Pattern } from "../../syntax/nodes/index.ts";

const BY_POSITION = /^(First|Last|ElementAt)(OrDefault)?$/;

export const dictionaryOrder = defineRule({
  id: "dictionary-order",
  family: "sequences",
  level: "note",
  summary: "A `Dictionary` or `HashSet` has no first or last element that code can rely on.",
  yieldsTo: ["linq-in-loop"],
  on: {
    call(call, { model, report }) {
      if (!BY_POSITION.test(calledNameOf(call))) return;
      const linq = linqCallOf(model, call);
      if (!linq || linq.args.some((one) => model.targetTypeOf(one).kind === "delegate")) return;

      const kind = kindWalkedIn(model, linq.source);
      if (kind !== "dictionary" && kind !== "set") return;
      // `linq-in-loop` speaks once for all that a loop takes by position.
      if (repeatedWalkBy(model, call)) return;

      const collection = withoutView(model, linq.source);
      if (assumptionsAt(model, call).some((one) => leavesOne(model, one, collection))) return;

      const subject = "name" in collection ? `\`${collection.name}\`` : `this ${kind}`;
      report({
        at: call,
        message: `\`${linq.name}\` relies on the order of ${subject}, which is undefined: after a removal, a new element takes the freed place.`,
      });
    },
  },
});

/** Whether a test has shown that the collection has at most one element. */
function leavesOne(model: Model, assumption: Assumption, collection: Expression): boolean {
  const isCollection = (node: Expression) =>
    isSameValue(model, withoutView(model, node), collection);
  const isCount = (operand: Expression) => {
    const value = soleValueOf(model, operand);
    const count = value.kind === "call" && value.args.length === 0 ? value.callee : value;
    return count.kind === "member" && count.name === "Count" && isCollection(count.receiver);
  };
  const { subject, outcome } = assumption;

  const bound = boundIn(subject, outcome, isCount);
  if (bound) {
    if (bound.operator === "<") return isNumber(model, bound.limit, 2n);
    return (bound.operator === "==" || bound.operator === "<=") && isNumber(model, bound.limit, 1n);
  }

  const matches = (operand: Expression, pattern: Pattern, holds: boolean): boolean => {
    if (pattern.kind === "notPattern") return matches(operand, pattern.operand, !holds);
    if (!holds) return false;
    if (pattern.kind !== "recursivePattern") return isCount(operand) && isOne(model, pattern);
    const counts = pattern.properties.filter(({ path }) => path.join() === "Count");
    return isCollection(operand) && counts.some((count) => isOne(model, count.pattern));
  };
  if (assumption.kind === "pattern") return matches(subject, assumption.pattern, outcome);
  return subject.kind === "is" && matches(subject.operand, subject.pattern, outcome);
}

function isOne(model: Model, pattern: Pattern): boolean {
  return pattern.kind === "constantPattern" && isNumber(model, pattern.value, 1n);
}

function isNumber(model: Model, node: Expression, number: bigint): boolean {
  const constant = model.constantOf(node);
  return constant.kind === "integer" && constant.value === number;
}
