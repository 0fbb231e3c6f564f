import type { ElementAccess, Expression } from "../../../syntax/nodes/index.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import { placeOf } from "../../flow/places.ts";
import { isCapturedAt, isReassigned, usesOfVariable } from "../../flow/uses.ts";
import { originsAt, soleValueOf, type Origin } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { isVariable } from "../../symbols/symbols.ts";
import { isSpan, withoutNullable } from "../../types/built-in.ts";
import { supertypeNamed } from "../../types/hierarchy.ts";
import { isNamed, isType, type Type } from "../../types/types.ts";
import { isSameValue } from "../expressions/same-value.ts";

const LISTS = [
  "System.Collections.Generic.IList`1",
  "System.Collections.Generic.IReadOnlyList`1",
  "System.Collections.IList",
];
const DICTIONARIES = [
  "System.Collections.IDictionary",
  "System.Collections.Generic.IReadOnlyDictionary`2",
];

/** Whether `x[i]` is known to take a position from 0 up to, but not including, the length. */
export function isIndexedByPosition(model: Model, access: ElementAccess): boolean {
  const type = withoutNullable(model.typeOf(access.receiver));
  if (
    type.kind === "array" ||
    isSpan(type) ||
    isType(type, "System.String", "System.Text.StringBuilder")
  ) {
    return true;
  }
  // A project's own indexer may count from 1, or grow on demand.
  const indexer = model.symbolOf(access);
  return isList(type) && !(indexer.kind === "property" && indexer.declaration);
}

function isList(type: Type): boolean {
  if (!isNamed(type) || DICTIONARIES.some((name) => supertypeNamed(type, name))) return false;
  return LISTS.some((name) => supertypeNamed(type, name) !== undefined);
}

/** Whether a value is the length, in this dimension, of what `access` indexes. */
export function isLengthOf(
  model: Model,
  value: Expression,
  access: ElementAccess,
  dimension: number,
): boolean {
  if (isCreatedWith(model, value, access, dimension)) return true;
  const length = soleValueOf(model, value);
  const measured = measuredBy(model, length, dimension, access.args.length);
  if (!measured || !isSameValue(model, measured, access.receiver)) return false;
  return length === value || isUnchangedSince(model, measured, access);
}

/** The `count` of `var cells = new int[count];`, where neither ever changes. */
function isCreatedWith(
  model: Model,
  value: Expression,
  { receiver }: ElementAccess,
  dimension: number,
): boolean {
  const array = receiver.kind === "name" ? model.symbolOf(receiver) : undefined;
  if (array?.kind !== "local") return false;
  const { initializer } = array.declaration;
  const size = initializer?.kind === "arrayCreation" ? initializer.sizes[dimension] : undefined;
  if (!size || !isSameValue(model, size, value) || isReassigned(model, array) !== "no") {
    return false;
  }
  const count = model.symbolOf(value);
  return isVariable(count)
    ? isReassigned(model, count) === "no"
    : model.constantOf(value).kind === "integer";
}

function measuredBy(
  model: Model,
  length: Expression,
  dimension: number,
  rank: number,
): Expression | undefined {
  if (length.kind === "member") {
    return rank === 1 && ["Length", "LongLength", "Count"].includes(length.name)
      ? length.receiver
      : undefined;
  }
  if (length.kind !== "call") return undefined;
  const [argument] = length.args;
  if (!argument) {
    return rank === 1 && calledNameOf(length) === "Count" ? receiverOf(length) : undefined;
  }
  const asked = model.constantOf(argument.value);
  const isOfDimension = asked.kind === "integer" && asked.value === BigInt(dimension);
  return isOfDimension && model.calls(length, "System.Array", "GetLength")
    ? receiverOf(length)
    : undefined;
}

/** A length kept in a local holds only while the collection has been neither replaced nor resized. */
function isUnchangedSince(model: Model, measured: Expression, access: ElementAccess): boolean {
  const type = model.typeOf(measured);
  const place = placeOf(model, measured);
  const hasFixedLength = type.kind === "array" || isSpan(type) || isType(type, "System.String");
  if (!place || !(hasFixedLength || isOnlyIndexedAfter(model, measured))) return false;
  const before = originsAt(model, place, measured);
  return originsAt(model, place, access).every(
    (origin) => origin.kind !== "unknown" && before.some((one) => sameOrigin(one, origin)),
  );
}

function isOnlyIndexedAfter(model: Model, measured: Expression): boolean {
  const list = model.symbolOf(measured);
  if (list.kind !== "local" && list.kind !== "parameter") return false;
  return usesOfVariable(model, list).every((use) => {
    const { parent } = use;
    if (use.start < measured.start) return !isCapturedAt(list, use);
    return parent?.kind === "element" || (parent?.kind === "member" && parent.name === "Count");
  });
}

function sameOrigin(left: Origin, right: Origin): boolean {
  return "at" in left && "at" in right ? left.at === right.at : left.kind === right.kind;
}
