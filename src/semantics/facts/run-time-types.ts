import { isKind } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { withoutNullable } from "../types/built-in.ts";
import { isSubtype } from "../types/conversions.ts";
import { categoryOf } from "../types/hierarchy.ts";
import { isNamed, type Type } from "../types/types.ts";
import { suppliersOf } from "./provenance.ts";

/** What is known of the object behind an expression, on one of the ways that lead to it. */
export interface RunTimeType {
  /** A boxed `T?` is a `T`. */
  readonly type: Type;
  /** Otherwise the object may be of a type derived from `type`. */
  readonly isExact: boolean;
  /** The expression that shows it. */
  readonly source: Expression;
}

/** Keeps the cost linear in a type that stores into one member in a thousand places. */
const MAX_SOURCES = 16;
const CREATIONS = [
  "objectCreation",
  "arrayCreation",
  "arrayInitializer",
  "anonymousObject",
] as const;

/** One entry for each way that the value can arrive. Where nothing more is known, it is the static type. */
export function runTimeTypesOf(model: Model, node: Expression): readonly RunTimeType[] {
  return tracedTypesOf(model, node) ?? [asWritten(model, node)];
}

function asWritten(model: Model, source: Expression): RunTimeType {
  const type = withoutNullable(model.typeOf(source));
  const isFinal = isNamed(type) && (type.definition.modifiers.has("sealed") || isValue(type));
  return { type, isExact: isFinal || isKind(source, CREATIONS), source };
}

function isValue(type: Type): boolean {
  return categoryOf(type) === "value";
}

const tracedTypesOf = question(null, (model, node: Expression): readonly RunTimeType[] | null => {
  const { type, isExact } = asWritten(model, node);
  if (isExact || categoryOf(type) !== "reference") return null;

  const isConversion = node.kind === "cast" || node.kind === "as";
  const suppliers = isConversion ? [node.operand] : suppliersOf(model, node);
  if (!suppliers || suppliers.length > MAX_SOURCES) return null;
  const traced = [...new Set(suppliers.flatMap((value) => runTimeTypesOf(model, value)))];

  // Anything else went through a conversion operator, or is known less well than by its own type.
  const keepsObject = traced.every((one) => isSubtype(one.type, type) === "yes");
  return keepsObject && traced.length <= MAX_SOURCES ? traced : null;
});
