import { isKind } from "../../../syntax/navigation.ts";
import type { Expression } from "../../../syntax/nodes/index.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { withoutNullable } from "../../types/built-in.ts";
import { isSubtype } from "../../types/conversions.ts";
import { categoryOf } from "../../types/hierarchy.ts";
import { elementTypeOf } from "../../types/shapes.ts";
import { isNamed, type Type } from "../../types/types.ts";
import { suppliersOf } from "../expressions/provenance.ts";
import { elementsWalkedIn } from "../sequences/written-elements.ts";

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

/**
 * One entry for each way that an object can arrive, so none for a value that is always null. Where
 * nothing more is known, it is the static type.
 */
export function runTimeTypesOf(model: Model, node: Expression): readonly RunTimeType[] {
  if (valuesOf(model, node).every((value) => isNullConstant(model, value))) return [];
  return tracedTypesOf(model, node) ?? [asWritten(model, node)];
}

/** One entry for each element that is written out; otherwise one for the sequence's element type. */
export function elementRunTimeTypesOf(model: Model, sequence: Expression): readonly RunTimeType[] {
  const type = withoutNullable(elementTypeOf(model.typeOf(sequence)));
  const declared = { type, isExact: isFinal(type), source: sequence };
  const written = declared.isExact ? undefined : elementsWalkedIn(model, sequence);
  const traced = written?.flatMap((element) => runTimeTypesOf(model, element));
  return traced && keepsObject(traced, type) ? traced : [declared];
}

function asWritten(model: Model, source: Expression): RunTimeType {
  const type = withoutNullable(model.typeOf(source));
  return { type, isExact: isFinal(type) || isKind(source, CREATIONS), source };
}

function isFinal(type: Type): boolean {
  return isNamed(type) && (type.definition.modifiers.has("sealed") || categoryOf(type) === "value");
}

/** Anything else went through a conversion operator, or is known less well than by its own type. */
function keepsObject(traced: readonly RunTimeType[], seen: Type): boolean {
  return traced.length > 0 && traced.every((one) => isSubtype(one.type, seen) === "yes");
}

const tracedTypesOf = question(null, (model, node: Expression): readonly RunTimeType[] | null => {
  const { type, isExact } = asWritten(model, node);
  if (isExact || categoryOf(type) !== "reference") return null;

  const traced = typesSuppliedTo(model, node);
  return keepsObject(traced, type) && traced.length <= MAX_SOURCES ? traced : null;
});

function typesSuppliedTo(model: Model, node: Expression): readonly RunTimeType[] {
  const isConversion = node.kind === "cast" || node.kind === "as";
  const suppliers = isConversion ? [node.operand] : suppliersOf(model, node);
  if (!suppliers) return typesWalkedBy(model, node);
  if (suppliers.length > MAX_SOURCES) return [];
  return [...new Set(suppliers.flatMap((value) => runTimeTypesOf(model, value)))];
}

/** The `o` of `foreach (object o in numbers)` holds what `numbers` yields. */
function typesWalkedBy(model: Model, node: Expression): readonly RunTimeType[] {
  const symbol = model.symbolOf(node);
  const loop = symbol.kind === "local" ? symbol.declaration.parent?.parent : undefined;
  return loop?.kind === "foreach" && !loop.isAwait ? elementRunTimeTypesOf(model, loop.source) : [];
}
