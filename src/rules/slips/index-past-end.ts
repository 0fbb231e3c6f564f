import { insertAfter, replace } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { boundIn, loopCounting } from "../../semantics/facts/counted-loops.ts";
import { isIndexedByPosition, isLengthOf } from "../../semantics/facts/lengths.ts";
import { isSameValue } from "../../semantics/facts/same-value.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import { callOf, isWritten } from "../../semantics/flow/usage.ts";
import { usesOfVariable } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { memberAround, namesakesOf } from "../../semantics/scopes/locals.ts";
import { ancestorsOf, enclosing, isInside } from "../../syntax/navigation.ts";
import type { Binary, ElementAccess, Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

/** The test or start value that lets the index reach the length. */
interface Overrun {
  readonly cause: Expression;
  readonly fix: Edit | undefined;
}

export const indexPastEnd = defineRule({
  id: "index-past-end",
  family: "slips",
  level: "error",
  summary: "An index can equal the length, which is one past the last element.",
  on: {
    element(access, { model, report }) {
      for (const [dimension, { value: index }] of access.args.entries()) {
        if (index.kind === "literal" || index.kind === "binary") continue;
        const isLength = (value: Expression) => isLengthOf(model, value, access, dimension);
        const isAlways = isLength(index) || isZeroFromEnd(model, index);
        const overrun = isAlways ? undefined : overrunOf(model, access, index, isLength);
        if ((!isAlways && !overrun) || !isIndexedByPosition(model, access)) continue;

        const how = overrun
          ? `${quote(overrun.cause)} lets ${quote(index)} reach`
          : `${quote(index)} is`;
        report({
          at: access,
          message: `${how} the length of ${quote(access.receiver)}, one past its last element, and then this throws.`,
          related: [{ at: overrun?.cause, note: "the last valid index is one less" }],
          fix: overrun?.fix,
        });
      }
    },
  },
});

function isZeroFromEnd(model: Model, index: Expression): boolean {
  const distance =
    index.kind === "unary" && index.operator === "^" ? model.constantOf(index.operand) : undefined;
  return distance?.kind === "integer" && distance.value === 0n;
}

function overrunOf(
  model: Model,
  access: ElementAccess,
  index: Expression,
  isLength: (value: Expression) => boolean,
): Overrun | undefined {
  if (index.kind !== "name") return undefined;
  const isIndex = (operand: Expression) => isSameValue(model, operand, index);
  const reachesLength = (test: Expression, outcome: boolean) => {
    const bound = boundIn(test, outcome, isIndex);
    return (bound?.operator === "<=" || bound?.operator === "==") && isLength(bound.limit);
  };

  const counted = loopCounting(model, index);
  const { start, step = 0n } = counted ?? {};
  if (counted && start && step < 0n && !counted.isWrittenInBody && isLength(start)) {
    if (
      !isInside(access, counted.loop.body) ||
      isHeldBack(model, access, counted.loop.body, isIndex)
    )
      return undefined;
    const endsAtZero = counted.bounds.some(
      ({ operator, limit }) => operator === ">=" && limit.kind === "literal" && limit.value === 0n,
    );
    return { cause: start, fix: endsAtZero ? insertAfter(start, " - 1") : undefined };
  }

  // The flow graph is costly, and few indexes are ever compared with a length in this way.
  const comparisons = namesakesOf(index).flatMap(({ parent }) =>
    parent?.kind === "binary" ? parent : [],
  );
  if (
    !comparisons.some((test) =>
      ["<=", ">", "=="].includes(boundIn(test, true, isIndex)?.operator ?? ""),
    )
  )
    return undefined;
  const cause = assumptionsAt(model, access).find(
    ({ kind, subject, outcome }) => kind === "condition" && reachesLength(subject, outcome),
  )?.subject;
  if (cause?.kind !== "binary") return undefined;

  const loop = enclosing(cause, "for", "while");
  const scope = loop && isInside(cause, loop.condition) ? loop : memberAround(access);
  if (isHeldBack(model, access, scope, isIndex, cause)) return undefined;
  if (scope === loop && isUnderLoopFlag(model, access, loop)) return undefined;
  const startsAtZero = start?.kind === "literal" && start.value === 0n && counted?.loop === scope;
  return { cause, fix: startsAtZero ? tighten(cause) : undefined };
}

/** By a further test of the index, by growth of the collection, or by an earlier access that throws first. */
function isHeldBack(
  model: Model,
  access: ElementAccess,
  scope: Node,
  isIndex: (operand: Expression) => boolean,
  cause?: Binary,
): boolean {
  const isShifted = (side: Expression) =>
    isIndex(side) || (side.kind === "binary" && isIndex(side.left));
  const isReceiver = (node: Expression) => isSameValue(model, node, access.receiver);
  return descendantsOf(scope).some((node) => {
    if (node.kind === "binary" && node !== cause) {
      const bound = boundIn(node, true, isShifted);
      return bound !== undefined && !isLowerEnd(model, bound.limit);
    }
    if (node.start >= access.start) return false;
    if (node.kind === "element")
      return isReceiver(node.receiver) && node.args.some(({ value }) => isIndex(value));
    if (node.kind === "argument") return node.refKind === "ref" && isReceiver(node.value);
    const grows = node.kind === "member" && /^(Add|Insert|Append)/.test(node.name) && callOf(node);
    return grows ? isReceiver(node.receiver) : false;
  });
}

/** `if (isFirst) { isFirst = false; … }` does not run on the last pass. */
function isUnderLoopFlag(model: Model, access: ElementAccess, loop: Node): boolean {
  return ancestorsOf(access, loop).some((outer) => {
    if (outer.kind !== "if") return false;
    const { condition } = outer;
    const flag = model.symbolOf(condition.kind === "unary" ? condition.operand : condition);
    if (flag.kind !== "local") return false;
    return usesOfVariable(model, flag).some((use) => isWritten(use) && isInside(use, outer));
  });
}

function isLowerEnd(model: Model, limit: Expression): boolean {
  const constant = model.constantOf(limit);
  return constant.kind === "integer" && constant.value <= 1n;
}

function tighten(test: Binary): Edit | undefined {
  const strict = test.operator.replace("=", "");
  return strict === "<" || strict === ">" ? replace(test, strict, test.operatorSpan) : undefined;
}
