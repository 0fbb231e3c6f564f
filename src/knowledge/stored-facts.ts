import { packagePath } from "../package.ts";

/**
 * The layout of `data/dotnet-facts.bin`, which `tools/facts` writes. The file is a series of
 * blocks of deflated JSON, so that a question inflates only the few that it needs:
 *
 *   directory -> one index for each namespace -> blocks of neighbouring types
 *
 * The directory comes last, followed by its own offset as a 32-bit little-endian number.
 * A property that holds its default is left out.
 */
export const FACTS_FILE = packagePath("data/dotnet-facts.bin");
export const TRAILER_BYTES = 4;

export type BlockRange = readonly [start: number, end: number];

export interface StoredDirectory {
  /** The version of .NET that the facts were read from. */
  readonly runtime: string;
  /** Every namespace and its index, also those that only hold other namespaces. */
  readonly namespaces: readonly (readonly [name: string, index: BlockRange])[];
  readonly extensionHolders: BlockRange;
}

/** Names are what follows the namespace: "List`1+Enumerator". */
export type StoredNamespace = readonly (readonly [name: string, block: BlockRange])[];
export type StoredExtensionHolders = readonly (readonly [method: string, holders: string[]])[];

/** A string is a full name without type arguments, `void`, `dynamic` or `unknown`. */
export type StoredReference =
  | string
  | { generic: string; typeArguments: StoredReference[]; tupleNames?: (string | null)[] }
  | { owner: "type" | "method"; index: number }
  | { array: StoredReference; rank: number }
  | { pointer: StoredReference };

/** Numbers are text, because JSON has neither 64-bit integers nor NaN. */
export type StoredConstant = { integer: string } | { real: string } | { value?: string | boolean };

export interface StoredTypeParameter {
  name: string;
  variance?: "in" | "out";
  constraintKeywords?: string[];
  constraintTypes?: StoredReference[];
}

export interface StoredType {
  fullName: string;
  kind: "class" | "struct" | "interface" | "enum" | "delegate";
  /** Modifiers are joined by spaces, here and below. */
  modifiers?: string;
  attributes?: string[];
  typeParameters?: StoredTypeParameter[];
  base?: StoredReference;
  interfaces?: StoredReference[];
  enumUnderlyingType?: StoredReference;
  isAbridged?: true;
  nestedTypeNames?: string[];
  members?: StoredMember[];
}

export interface StoredMember {
  kind: "field" | "property" | "event" | "method";
  name: string;
  modifiers?: string;
  attributes?: string[];
  type: StoredReference;
  refKind?: "ref" | "refReadonly";
  mayBeNull?: true;
  hasSetter?: true;
  constant?: StoredConstant;
  priority?: number;
  typeParameters?: StoredTypeParameter[];
  parameters?: StoredParameter[];
}

export interface StoredParameter {
  name: string;
  type: StoredReference;
  modifiers?: string;
  attributes?: string[];
  isOptional?: true;
  mayBeNull?: true;
}

/** The part of a full name before its last dot; nested types follow a `+`, not a dot. */
export function namespaceOf(fullName: string): string {
  return fullName.slice(0, Math.max(fullName.lastIndexOf("."), 0));
}

export function withoutNamespace(fullName: string): string {
  return fullName.slice(fullName.lastIndexOf(".") + 1);
}
