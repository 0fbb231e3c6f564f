import { enclosing, isInside, isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import type { Assumption } from "../../flow/graph.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { boundIn, holds, loopCounting, type CountedLoop } from "./counted-loops.ts";
import { earlierValueOf, PASSES, valueOn, type Pass } from "./pass-values.ts";

/**
 * The greatest value that an integer is known to reach: one made of constants and of `for` variables
 * with constant bounds, on a pass that no test rules out.
 */
export function greatestValueReachedBy(model: Model, node: Expression): bigint | undefined {
  const [first, last] = PASSES.map((pass) => {
    const value = valueOn(model, node, pass);
    return value !== undefined && isReachedOn(model, node, pass) ? value : undefined;
  });
  if (first === undefined || last === undefined) return first ?? last;
  return first > last ? first : last;
}

function isReachedOn(model: Model, node: Expression, pass: Pass): boolean {
  const names = namesBehind(model, node);
  if (names.length === 0) return true;
  const symbols = new Set(names.map((name) => model.symbolOf(name)));
  const tests = assumptionsAt(model, node).filter(({ subject }) =>
    descendantsOf(subject, "name").some(
      (name) => symbols.has(model.symbolOf(name)) && !picksItem(name, subject),
    ),
  );
  const loops = names.flatMap((name) => loopCounting(model, name) ?? []);
  return (
    tests.every((test) => holdsOn(model, test, pass)) &&
    !loops.some((counted) => hasOtherTest(model, counted, tests, node))
  );
}

/** The names in an expression, and in the values of the locals that it reads. */
function namesBehind(model: Model, node: Expression): Expression[] {
  return descendantsOf(node, "name").flatMap((name) => {
    const value = earlierValueOf(model, name);
    return value ? [name, ...namesBehind(model, value)] : [name];
  });
}

/** `seen[i]`, `bits & (1 << i)` and `i % 2` pick items all through the range, and do not narrow it. */
function picksItem(node: Node, test: Node): boolean {
  const { parent } = node;
  if (!parent || node === test) return false;
  const isCount =
    parent.kind === "binary" && ["<<", ">>"].includes(parent.operator) && parent.right === node;
  const isRemainder = parent.kind === "binary" && parent.operator === "%";
  return isCount || isRemainder || parent.kind === "element" || picksItem(parent, test);
}

function holdsOn(model: Model, { kind, subject, outcome }: Assumption, pass: Pass): boolean {
  if (kind !== "condition" || subject.kind !== "binary") return false;
  const bound = boundIn(subject, outcome, (side) => side === subject.left);
  const [left, right] = [subject.left, subject.right].map((side) => valueOn(model, side, pass));
  return !!bound && left !== undefined && right !== undefined && holds(left, bound.operator, right);
}

/** A test of the counter whose effect is not weighed: it may end the loop, or set a flag. */
function hasOtherTest(
  model: Model,
  { counter, loop }: CountedLoop,
  weighed: readonly Assumption[],
  at: Node,
): boolean {
  return usesOfVariable(model, counter).some((use) => {
    const test = isInside(use, loop.body) ? testOf(use) : undefined;
    if (!test || isAside(test, at)) return false;
    const branch = enclosing(test, "if");
    const mayLeave = branch && descendantsOf(branch).some((node) => isKind(node, LEAVING));
    return mayLeave || !weighed.some(({ subject }) => subject === test);
  });
}

const LEAVING = ["break", "return", "throw", "goto"] as const;

/** The comparison, `is` or switch that looks at this value, or at arithmetic on it. */
function testOf(operand: Expression): Node | undefined {
  const { parent } = operand;
  if (parent?.kind === "cast") return testOf(parent);
  if (parent?.kind !== "binary") {
    return isKind(parent, ["is", "switch", "switchExpression"]) ? parent : undefined;
  }
  if (["+", "-", "*", "/"].includes(parent.operator)) return testOf(parent);
  return boundIn(parent, true, (side) => side === operand) && parent;
}

/** `if (i > 0) text.Append(' ');` has no say in whether the rest of the loop runs. */
function isAside({ parent }: Node, at: Node): boolean {
  if (parent?.kind !== "if" || parent.whenFalse || isInside(at, parent)) return false;
  const { whenTrue } = parent;
  const statements = whenTrue.kind === "block" ? whenTrue.statements : [whenTrue];
  return statements.every(
    (one) => one.kind === "expressionStatement" && one.expression.kind === "call",
  );
}
