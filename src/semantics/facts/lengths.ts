import type { ElementAccess, Expression } from "../../syntax/nodes/index.ts";
import { calledNameOf, receiverOf } from "../flow/usage.ts";
import { placeOf } from "../flow/places.ts";
import { originsAt, soleValueOf, type Origin } from "../flow/values.ts";
import type { Model } from "../model.ts";
import { isSpan, withoutNullable } from "../types/built-in.ts";
import { supertypeNamed } from "../types/hierarchy.ts";
import { isNamed, isType, type Type } from "../types/types.ts";
import { isSameValue } from "./same-value.ts";

const LISTS = [
  "System.Collections.Generic.IList`1",
  "System.Collections.Generic.IReadOnlyList`1",
  "System.Collections.IList",
];

/** Whether `x[i]` is known to take a position from 0 up to, but not including, the length. */
export function isIndexedByPosition(model: Model, access: ElementAccess): boolean {
  const type = withoutNullable(model.typeOf(access.receiver));
  if (
    type.kind === "array" ||
    isSpan(type) ||
    isType(type, "System.String", "System.Text.StringBuilder")
  )
    return true;
  // A project's own indexer may count from 1, or grow on demand.
  const indexer = model.symbolOf(access);
  return isList(type) && !(indexer.kind === "property" && indexer.declaration);
}

function isList(type: Type): boolean {
  if (!isNamed(type) || supertypeNamed(type, "System.Collections.IDictionary")) return false;
  return LISTS.some((name) => supertypeNamed(type, name) !== undefined);
}

/** Whether a value is the length, in this dimension, of what `access` indexes. */
export function isLengthOf(
  model: Model,
  value: Expression,
  access: ElementAccess,
  dimension: number,
): boolean {
  const length = soleValueOf(model, value);
  const measured = measuredBy(model, length, dimension, access.args.length);
  if (!measured || !isSameValue(model, measured, access.receiver)) return false;
  return length === value || isUnchangedSince(model, measured, access);
}

function measuredBy(
  model: Model,
  length: Expression,
  dimension: number,
  rank: number,
): Expression | undefined {
  if (length.kind === "member") {
    return rank === 1 && (length.name === "Length" || length.name === "Count")
      ? length.receiver
      : undefined;
  }
  if (length.kind !== "call") return undefined;
  const [argument] = length.args;
  if (!argument)
    return rank === 1 && calledNameOf(length) === "Count" ? receiverOf(length) : undefined;
  const asked = model.constantOf(argument.value);
  const isOfDimension = asked.kind === "integer" && asked.value === BigInt(dimension);
  return isOfDimension && model.calls(length, "System.Array", "GetLength")
    ? receiverOf(length)
    : undefined;
}

/** A length kept in a local holds only for an array or string that has not been replaced since. */
function isUnchangedSince(model: Model, measured: Expression, access: ElementAccess): boolean {
  const type = model.typeOf(measured);
  const place = placeOf(model, measured);
  if (!place || !(type.kind === "array" || isSpan(type) || isType(type, "System.String")))
    return false;
  const before = originsAt(model, place, measured);
  return originsAt(model, place, access).every(
    (origin) => origin.kind !== "unknown" && before.some((one) => sameOrigin(one, origin)),
  );
}

function sameOrigin(left: Origin, right: Origin): boolean {
  return "at" in left && "at" in right ? left.at === right.at : left.kind === right.kind;
}
