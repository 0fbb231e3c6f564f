import { isInside } from "../../../syntax/navigation.ts";
import type { BinaryOperator, Expression } from "../../../syntax/nodes/index.ts";
import { foldBinary } from "../../binding/constant-folding.ts";
import { constantFrom } from "../../binding/constants.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { keywordOf } from "../../types/built-in.ts";
import { holds, loopCounting, type CountedLoop } from "./counted-loops.ts";

export const PASSES = ["first", "last"] as const;
export type Pass = (typeof PASSES)[number];

/** The value of an integer when each `for` loop with constant bounds around it is on this pass. */
export function valueOn(model: Model, node: Expression, pass: Pass): bigint | undefined {
  const constant = model.constantOf(node);
  if (constant.kind === "integer") return constant.value;

  switch (node.kind) {
    case "binary": {
      if (!["+", "-", "*", "<<"].includes(node.operator)) return undefined;
      const [left, right] = [node.left, node.right].map((side) => valueOn(model, side, pass));
      return left === undefined || right === undefined
        ? undefined
        : fold(node.operator, left, right);
    }
    case "cast":
      return keywordOf(model.typeOf(node)) === "int"
        ? valueOn(model, node.operand, pass)
        : undefined;
    case "name": {
      const counted = loopCounting(model, node);
      if (counted) {
        return isInside(node, counted.loop.body) || isInside(node, counted.loop.condition)
          ? extentOf(model, counted)?.[pass]
          : undefined;
      }
      const value = earlierValueOf(model, node);
      return value && valueOn(model, value, pass);
    }
    default:
      return undefined;
  }
}

/** The one value, written further up, that a variable holds here. */
export function earlierValueOf(model: Model, name: Expression): Expression | undefined {
  const value = soleValueOf(model, name);
  return value.end <= name.start ? value : undefined;
}

function fold(operator: BinaryOperator, left: bigint, right: bigint): bigint | undefined {
  const value = foldBinary(operator, constantFrom(left), constantFrom(right), 64);
  return typeof value === "bigint" ? value : undefined;
}

function extentOf(model: Model, counted: CountedLoop): Record<Pass, bigint> | undefined {
  const { start, step, bounds, isWrittenInBody } = counted;
  const [bound, another] = bounds;
  if (!start || !bound || another || isWrittenInBody) return undefined;
  const [from, limit] = [model.constantOf(start), model.constantOf(bound.limit)];
  if (from.kind !== "integer" || limit.kind !== "integer") return undefined;

  const first = from.value;
  const isInclusive = bound.operator === "<=" || bound.operator === ">=";
  if (!holds(first, bound.operator, limit.value)) return undefined;
  if (!step) {
    const factor = factorOf(model, counted);
    if (!factor || first <= 0n || !bound.operator.startsWith("<")) return undefined;
    let last = first;
    while (holds(last * factor, bound.operator, limit.value)) last *= factor;
    return { first, last };
  }
  const direction = step > 0n ? 1n : -1n;
  const distance = (limit.value - first) * direction - (isInclusive ? 0n : 1n);
  return distance < 0n
    ? undefined
    : { first, last: first + (distance / (step * direction)) * step };
}

/** Of `i *= 2` and `i <<= 1`. */
function factorOf(model: Model, { loop }: CountedLoop): bigint | undefined {
  const [update, another] = loop.updates;
  if (update?.kind !== "assignment" || another) return undefined;
  if (update.compound !== "*" && update.compound !== "<<") return undefined;
  const amount = model.constantOf(update.value);
  const factor = amount.kind === "integer" ? fold(update.compound, 1n, amount.value) : undefined;
  return factor !== undefined && factor > 1n ? factor : undefined;
}
