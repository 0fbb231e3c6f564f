import { ancestorsOf, enclosing, isInside, isKind } from "../../../syntax/navigation.ts";
import type { ElementAccess, Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { isOnSelf } from "../../flow/places.ts";
import { callOf, isWritten } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { isMember } from "../../symbols/symbols.ts";
import { ownNodesOf } from "../members/bodies.ts";
import { boundIn } from "./counted-loops.ts";
import { callsJustAbove } from "../nulls/prior-checks.ts";
import { isSameValue } from "../expressions/same-value.ts";

// What may keep an index in range when its loop or guard does not.

export interface Indexing {
  readonly access: ElementAccess;
  readonly index: Expression;
}

/** By a test of the index other than `known`, by growth, or by an earlier access that throws first. */
export function isHeldBack(model: Model, indexing: Indexing, scope: Node, known?: Node): boolean {
  return descendantsOf(scope).some((node) => {
    if (node.kind === "binary") return node !== known && mayLimit(model, node, indexing);
    return node.start < indexing.access.start && growsOrFailsFirst(model, node, indexing);
  });
}

function mayLimit(model: Model, test: Expression, { access, index }: Indexing): boolean {
  const isIndex = (side: Expression) => isSameValue(model, side, index);
  const isShifted = (side: Expression) =>
    isIndex(side) || (side.kind === "binary" && isIndex(side.left));
  const bound = boundIn(test, true, isShifted);
  if (!bound || isLowerEnd(model, bound.limit)) return false;
  // `for (var j = 0; j < i; j++)` runs all the longer for a large index.
  if (test.parent?.kind === "for" && bound.operator.startsWith(">")) return false;
  return test.start < access.start || !onlyChoosesCalls(test);
}

function isLowerEnd(model: Model, limit: Expression): boolean {
  const constant = model.constantOf(limit);
  return constant.kind === "integer" && constant.value <= 1n;
}

const STEERING = [
  "break",
  "return",
  "throw",
  "goto",
  "yieldBreak",
  "assignment",
  "increment",
] as const;

/** `if (i < last) text.Append(", ");` has no say in the next pass. */
function onlyChoosesCalls(test: Expression): boolean {
  const statement = enclosing(test, "if");
  if (!statement || !isInside(test, statement.condition)) return false;
  return ownNodesOf(statement, ...STEERING).length === 0;
}

function growsOrFailsFirst(model: Model, node: Node, { access, index }: Indexing): boolean {
  const isReceiver = (value: Expression) => isSameValue(model, value, access.receiver);
  switch (node.kind) {
    case "element":
      return (
        isReceiver(node.receiver) && node.args.some(({ value }) => isSameValue(model, value, index))
      );
    case "argument":
      return node.refKind === "ref" && isReceiver(node.value);
    case "member":
      return /^(Add|Insert|Append)/.test(node.name) && !!callOf(node) && isReceiver(node.receiver);
    default:
      return false;
  }
}

/** `if (count == _items.Length) { Grow(); _items[count] = item; }` */
export function mayGrowAfter(model: Model, guard: Node, { access }: Indexing): boolean {
  if (!isMember(model.symbolOf(access.receiver))) return false;
  return [access, ...ancestorsOf(access)]
    .flatMap(callsJustAbove)
    .some(
      (call) =>
        call.start > guard.start &&
        !!model.invocationsOf(call)[0]?.member.declaration &&
        isOnSelf(call.callee),
    );
}

/** `if (isFirst) { isFirst = false; … }` does not run on the last pass. */
export function isUnderLoopFlag(model: Model, access: ElementAccess, loop: Node): boolean {
  return ancestorsOf(access, loop).some((outer) => {
    if (outer.kind !== "if") return false;
    const { condition } = outer;
    const flag = model.symbolOf(condition.kind === "unary" ? condition.operand : condition);
    if (flag.kind !== "local") return false;
    return usesOfVariable(model, flag).some((use) => isWritten(use) && isInside(use, outer));
  });
}

/** Whether the first pass of a loop gets to this node with no test but the loop's own. */
export function runsOnEveryPass(node: Node, loop: Node): boolean {
  const isChoice = (one: Node) =>
    isKind(one, ["if", "conditional", "switch", "switchExpression"]) && one.start < node.start;
  return !descendantsOf(loop).some(isChoice);
}
