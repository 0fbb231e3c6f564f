import type { Unknown } from "../answers.ts";
import type { TypeDefinition } from "../symbols/symbols.ts";

export type NamedTypeKind = "class" | "struct" | "interface" | "enum" | "delegate";

/** `int`, `T?` and tuples are the structs that they stand for. */
export interface NamedType {
  readonly kind: NamedTypeKind;
  readonly definition: TypeDefinition;
  /** Those of enclosing types first. */
  readonly typeArguments: readonly Type[];
  readonly tupleNames?: readonly (string | undefined)[] | undefined;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: Type;
  readonly rank: number;
}

export interface PointerType {
  readonly kind: "pointer";
  readonly element: Type;
}

/** There is one object for each type parameter, so they compare by identity. */
export interface TypeParameter {
  readonly kind: "typeParameter";
  readonly name: string;
  readonly variance: "in" | "out" | undefined;
  readonly constraintKeywords: readonly string[];
  readonly constraintTypes: () => readonly Type[];
}

export interface AnonymousType {
  readonly kind: "anonymous";
  readonly members: ReadonlyMap<string, Type>;
}

export type Type =
  | NamedType
  | ArrayType
  | PointerType
  | TypeParameter
  | AnonymousType
  | { readonly kind: "dynamic" }
  | { readonly kind: "void" }
  /** Of the `null` literal */
  | { readonly kind: "null" }
  | Unknown;

export const DYNAMIC: Type = { kind: "dynamic" };
export const VOID: Type = { kind: "void" };
export const NULL_TYPE: Type = { kind: "null" };

export function isNamed(type: Type | undefined): type is NamedType {
  return (type as Partial<NamedType> | undefined)?.definition !== undefined;
}

/** As in metadata, such as "System.Collections.Generic.List`1"; empty for an unnamed type. */
export function fullNameOf(type: Type): string {
  return isNamed(type) ? type.definition.fullName : "";
}

/** Whether this is known to be the type of that full name, with any type arguments. */
export function isType(type: Type, ...fullNames: string[]): boolean {
  return isNamed(type) && fullNames.includes(type.definition.fullName);
}

export function arrayOf(element: Type, rank = 1): ArrayType {
  return { kind: "array", element, rank };
}

export function construct(definition: TypeDefinition, typeArguments: readonly Type[]): NamedType {
  if (typeArguments.length === 0) return definition.self;
  return { kind: definition.kind, definition, typeArguments };
}

/** The types that this one is made of. */
export function componentsOf(type: Type): readonly Type[] {
  if (isNamed(type)) return type.typeArguments;
  if (type.kind === "array" || type.kind === "pointer") return [type.element];
  return type.kind === "anonymous" ? [...type.members.values()] : [];
}

export function mentions(type: Type, matches: (part: Type) => boolean): boolean {
  return matches(type) || componentsOf(type).some((part) => mentions(part, matches));
}

export function isFullyKnown(type: Type): boolean {
  return !mentions(type, (part) => part.kind === "unknown");
}
