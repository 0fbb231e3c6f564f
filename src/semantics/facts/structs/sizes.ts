import { sizeOfLibraryStruct } from "../../../knowledge/struct-sizes.ts";
import { enclosing } from "../../../syntax/navigation.ts";
import type { Expression, TypeDeclaration } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { attributeName } from "../../symbols/annotations.ts";
import type { MemberSymbol, TypeDefinition } from "../../symbols/symbols.ts";
import { isNullable, typeArgumentOf } from "../../types/built-in.ts";
import { categoryOf } from "../../types/hierarchy.ts";
import { integerLayoutOf } from "../../types/numeric.ts";
import { asSeenIn } from "../../types/substitution.ts";
import { isType, type Type } from "../../types/types.ts";
import { isInstanceState } from "./struct-members.ts";

const POINTER_SIZE = 8;
/** `struct S<T> { S<S<T>> _inner; }` does not compile, but we may be given it. */
const MAX_DEPTH = 8;

/** The least number of bytes that a value takes in a 64-bit process: no padding, and 1 for what is unknown. */
export function leastSizeOf(model: Model, type: Type, depth = 0): number {
  if (type.kind === "pointer" || categoryOf(type) === "reference") return POINTER_SIZE;
  const bits = integerLayoutOf(type)?.bits;
  if (bits) return bits / 8;
  if (type.kind !== "struct" || depth > MAX_DEPTH) return 1;

  const sizeOf = (part: Type) => leastSizeOf(model, asSeenIn(type, part), depth + 1);
  if (isNullable(type)) {
    // The flag is padded to the value's alignment, which only a primitive's size tells.
    const value = typeArgumentOf(type);
    const size = leastSizeOf(model, value, depth + 1);
    const isPlain =
      value.kind === "enum" ||
      (value.kind === "struct" && value.definition.declarations.length === 0);
    return size + (isPlain ? alignmentOf(value, size) : 1);
  }
  const { definition } = type;
  const parts = isType(type, "System.Collections.Generic.KeyValuePair`2")
    ? definition.typeParameters.map((parameter) => ({ type: parameter, count: 1 }))
    : storedPartsOf(model, definition);
  const sizes = parts.map((part) => sizeOf(part.type) * part.count);
  const total = isExplicit(definition)
    ? Math.max(...sizes)
    : sizes.reduce((sum, size) => sum + size, 0);
  return sizeOfLibraryStruct(definition.fullName) ?? Math.max(total, 1);
}

function alignmentOf(type: Type, size: number): number {
  if (size <= 4) return size;
  const isWide =
    integerLayoutOf(type) ||
    isType(
      type,
      "System.Double",
      "System.Decimal",
      "System.DateTime",
      "System.DateTimeOffset",
      "System.TimeSpan",
    );
  return isWide ? 8 : 4;
}

function isExplicit(definition: TypeDefinition): boolean {
  return definition.members().some(({ attributes }) => attributes.has("FieldOffset"));
}

interface StoredPart {
  readonly type: Type;
  readonly count: number;
}

const storedPartsOf = question([], (model, definition: TypeDefinition): readonly StoredPart[] => {
  const parts = definition.declarations.filter((part) => part.kind === "typeDeclaration");
  const repeats = parts.reduce((product, part) => product * inlineLengthOf(model, part), 1);
  const members = definition
    .members()
    .filter((member) => takesRoom(model, member))
    .map((member) => partFor(model, member, repeats));
  return [...members, ...parts.flatMap((part) => capturedParametersOf(model, part))];
});

function takesRoom(model: Model, member: MemberSymbol): boolean {
  const { declaration, isStatic } = member;
  if (isStatic || declaration?.kind === "variable") return !isStatic;
  const usesBackingField =
    declaration?.kind === "property" &&
    descendantsOf(declaration, "name").some(
      (name) => name.name === "field" && model.symbolOf(name).kind === "unknown",
    );
  return usesBackingField || isInstanceState(member);
}

function inlineLengthOf(model: Model, { attributes }: TypeDeclaration): number {
  const length = attributes.find((one) => attributeName(one) === "InlineArray")?.args[0]?.value;
  return countOf(model, length);
}

/** A fixed buffer is used as a pointer, and stored as its elements. */
function partFor(model: Model, { type, declaration }: MemberSymbol, count: number): StoredPart {
  const length = declaration?.kind === "variable" ? declaration.bufferLength : undefined;
  return length && type.kind === "pointer"
    ? { type: type.element, count: countOf(model, length) }
    : { type, count };
}

function countOf(model: Model, length: Expression | undefined): number {
  const constant = length && model.constantOf(length);
  return constant?.kind === "integer" ? Number(constant.value) : 1;
}

/** A primary constructor's parameter is stored once a method or accessor uses it. */
function capturedParametersOf(model: Model, { parameters = [] }: TypeDeclaration): StoredPart[] {
  return parameters.flatMap((parameter) => {
    const symbol = model.symbolDeclaredBy(parameter);
    const isCaptured =
      symbol.kind === "parameter" &&
      usesOfVariable(model, symbol).some((use) => enclosing(use, "method", "accessor"));
    return isCaptured ? [{ type: symbol.type, count: 1 }] : [];
  });
}
