import { isInside } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";
import { foldBinary } from "../binding/constant-folding.ts";
import { constantFrom } from "../binding/constants.ts";
import { usesOfVariable } from "../flow/uses.ts";
import { soleValueOf } from "../flow/values.ts";
import type { Model } from "../model.ts";
import { boundIn, loopCounting, type CountedLoop } from "./counted-loops.ts";

/**
 * The greatest value that an integer is known to reach: a constant, or a sum or product of
 * constants and one `for` variable that has constant bounds and is not tested again.
 */
export function greatestValueReachedBy(model: Model, node: Expression): bigint | undefined {
  const [first, last] = (["first", "last"] as const).map((pass) => valueOn(model, node, pass));
  if (first === undefined || last === undefined) return undefined;
  return first.value > last.value ? first.value : last.value;
}

interface Evaluation {
  readonly value: bigint;
  readonly varies: boolean;
}

function valueOn(model: Model, node: Expression, pass: "first" | "last"): Evaluation | undefined {
  const constant = model.constantOf(node);
  if (constant.kind === "integer") return { value: constant.value, varies: false };

  if (node.kind === "binary" && ["+", "-", "*", "<<"].includes(node.operator)) {
    const [left, right] = [node.left, node.right].map((side) => valueOn(model, side, pass));
    if (!left || !right || (left.varies && right.varies)) return undefined;
    const value = foldBinary(
      node.operator,
      constantFrom(left.value),
      constantFrom(right.value),
      64,
    );
    return typeof value === "bigint" ? { value, varies: true } : undefined;
  }
  if (node.kind !== "name") return undefined;

  const counted = loopCounting(model, node);
  if (!counted) {
    const value = soleValueOf(model, node);
    return value === node || value.start > node.start ? undefined : valueOn(model, value, pass);
  }
  const value = isInside(node, counted.loop.body) ? extentOf(model, counted)?.[pass] : undefined;
  return value === undefined ? undefined : { value, varies: true };
}

function extentOf(model: Model, counted: CountedLoop): { first: bigint; last: bigint } | undefined {
  const { start, step, bounds, isWrittenInBody } = counted;
  const [bound, another] = bounds;
  if (!start || !step || !bound || another || isWrittenInBody || isTestedInBody(model, counted))
    return undefined;
  const first = model.constantOf(start);
  const limit = model.constantOf(bound.limit);
  if (first.kind !== "integer" || limit.kind !== "integer") return undefined;

  const direction = step > 0n ? 1n : -1n;
  const isInclusive = bound.operator === "<=" || bound.operator === ">=";
  const distance = (limit.value - first.value) * direction - (isInclusive ? 0n : 1n);
  if (distance < 0n) return undefined;
  return { first: first.value, last: first.value + (distance / (step * direction)) * step };
}

function isTestedInBody(model: Model, { counter, loop }: CountedLoop): boolean {
  return usesOfVariable(model, counter).some((use) => {
    let operand: Expression = use;
    while (operand.parent?.kind === "binary" && ["+", "-", "*"].includes(operand.parent.operator)) {
      operand = operand.parent;
    }
    const { parent } = operand;
    const isCompared =
      parent?.kind === "binary" && boundIn(parent, true, (side) => side === operand);
    return (
      isInside(use, loop.body) && (isCompared || parent?.kind === "is" || parent?.kind === "switch")
    );
  });
}
