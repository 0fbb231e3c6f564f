import { insertBefore } from "../../engine/edits.ts";
import { quote } from "../../engine/quote.ts";
import { defineRule, type RuleContext } from "../../engine/rule.ts";
import {
  elementRunTimeTypesOf,
  runTimeTypesOf,
  type RunTimeType,
} from "../../semantics/facts/types/run-time-types.ts";
import { typesSettledFor } from "../../semantics/facts/types/type-tests.ts";
import { assumptionsAt } from "../../semantics/flow/conditions.ts";
import { flowOwnerOf } from "../../semantics/flow/control-flow.ts";
import { receiverOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import {
  isNullable,
  keywordOf,
  typeArgumentOf,
  withoutNullable,
} from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { sameType } from "../../semantics/types/identity.ts";
import { integerLayoutOf, isNumeric } from "../../semantics/types/numeric.ts";
import { elementTypeOf } from "../../semantics/types/shapes.ts";
import { isType, mentions, type Type } from "../../semantics/types/types.ts";
import type {
  Call,
  Conversion,
  Expression,
  ForEachStatement,
  Node,
} from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

export const unboxWrongType = defineRule({
  id: "unbox-wrong-type",
  family: "types",
  level: "error",
  summary: "A boxed value is cast to another type than the one in the box, which throws.",
  equivalents: ["PossibleInvalidCastException"],
  on: { cast: checkCast, call: checkCastOfSequence, foreach: checkLoop },
});

function checkCast(cast: Conversion<"cast">, { model, report }: RuleContext): void {
  const target = model.resolveType(cast.type);
  if (!isFinal(target) || !isBox(model.typeOf(cast.operand))) return;

  const contents = contentsOf(model, cast);
  const [boxed] = contents;
  if (!boxed || !contents.every(({ type }) => failsToUnbox(type, target))) return;

  const name = displayType(boxed.type);
  const canConvert =
    isNumeric(target) && contents.every(({ type }) => isNumeric(type) && type === boxed.type);
  report({
    at: cast,
    message: `${quote(cast.operand)} holds a value of type \`${name}\`. Unboxing does not convert, so the cast to \`${displayType(target)}\` throws \`InvalidCastException\`.`,
    related: [{ at: boxed.source, note: `this is the \`${name}\`` }],
    fix: canConvert ? insertBefore(cast.operand, `(${name})`) : undefined,
  });
}

function contentsOf(
  model: Model,
  cast: Conversion<"cast">,
): readonly { type: Type; source: Node }[] {
  const tested = typesSettledFor(model, cast.operand).findLast(({ isOfType }) => isOfType);
  if (tested) return [{ type: tested.type, source: tested.pattern }];
  const traced = runTimeTypesOf(model, cast.operand);
  return traced.every(({ isExact }) => isExact) && !isInChosenBranch(model, cast, traced)
    ? traced
    : [];
}

/** `if (kind == Kind.Long) return (long)value;` runs only for values that a test has picked out. */
function isInChosenBranch(model: Model, cast: Node, contents: readonly RunTimeType[]): boolean {
  const isLocal = contents.every(({ source }) => flowOwnerOf(source) === flowOwnerOf(cast));
  return assumptionsAt(model, cast).some(({ kind, subject }) => {
    const parts = descendantsOf(subject);
    if (parts.some((part) => part.kind === "typeof")) return true;
    const isNullTest =
      kind === "null" || parts.some((part) => part.kind === "literal" && part.type === "null");
    return !isLocal && !isNullTest;
  });
}

/** `Cast<long>()` boxes each element and unboxes it again. */
function checkCastOfSequence(call: Call, { model, report }: RuleContext): void {
  const source = receiverOf(call);
  if (!source || !model.calls(call, "System.Linq.Enumerable", "Cast")) return;
  const target = typeArgumentOf(model.typeOf(call));
  const element = isConcreteValue(target) && misfitIn(model, source, target)?.type;
  if (!element) return;
  // The runtime lets an `int[]` pass for a `uint[]`, and `Cast` then hands it on as it is.
  const [from, to] = [element, target].map((type) => integerLayoutOf(underlyingTypeOf(type))?.bits);
  if (from !== undefined && from === to && !isBox(elementTypeOf(model.typeOf(source)))) return;

  report({
    at: call,
    message: `\`Cast\` unboxes each \`${displayType(element)}\` and does not convert it, so walking the result as \`${displayType(target)}\` throws \`InvalidCastException\`. Use \`Select\` with a cast.`,
  });
}

/** `foreach (long id in objects)` casts each element, though no cast is written. */
function checkLoop(
  { target, source, isAwait }: ForEachStatement,
  { model, report }: RuleContext,
): void {
  if (isAwait || target.kind !== "declarationExpression" || source.kind !== "name") return;
  if (!isBox(elementTypeOf(model.typeOf(source)))) return;
  const declared = model.typeOf(target);
  const boxed = isFinal(declared) && misfitIn(model, source, declared);
  if (!boxed) return;

  const name = displayType(boxed.type);
  report({
    at: target,
    message: `${quote(source)} holds a value of type \`${name}\`. The loop casts each element to \`${displayType(declared)}\` and does not convert it, so it throws \`InvalidCastException\`.`,
    related: [{ at: boxed.source, note: `this is the \`${name}\`` }],
  });
}

function misfitIn(model: Model, sequence: Expression, target: Type): RunTimeType | undefined {
  return elementRunTimeTypesOf(model, sequence).find(({ type }) => failsToUnbox(type, target));
}

function isBox(type: Type): boolean {
  return (
    type.kind === "interface" || isType(type, "System.Object", "System.ValueType", "System.Enum")
  );
}

function isFinal(type: Type): boolean {
  return isConcreteValue(type) || keywordOf(type) === "string";
}

function isConcreteValue(type: Type): boolean {
  const { kind } = withoutNullable(type);
  return (kind === "struct" || kind === "enum") && !mentions(type, isOpen);
}

function isOpen({ kind }: Type): boolean {
  return kind === "typeParameter" || kind === "unknown";
}

/** An enum unboxes as its underlying type and the other way round, but not into a `T?`. */
function failsToUnbox(boxed: Type, target: Type): boolean {
  if (!isFinal(boxed)) return false;
  if (isNullable(target)) return sameType(boxed, withoutNullable(target)) === "no";
  return sameType(underlyingTypeOf(boxed), underlyingTypeOf(target)) === "no";
}

function underlyingTypeOf(type: Type): Type {
  return type.kind === "enum" ? type.definition.enumUnderlyingType() : type;
}
