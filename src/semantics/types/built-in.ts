import { UNKNOWN } from "../answers.ts";
import { cached } from "../memo.ts";
import { libraryDefinition } from "../symbols/library-symbols.ts";
import {
  construct,
  fullNameOf,
  isNamed,
  isType,
  VOID,
  type NamedType,
  type Type,
} from "./types.ts";

const FULL_NAMES_BY_KEYWORD = new Map([
  ["bool", "System.Boolean"],
  ["byte", "System.Byte"],
  ["sbyte", "System.SByte"],
  ["short", "System.Int16"],
  ["ushort", "System.UInt16"],
  ["int", "System.Int32"],
  ["uint", "System.UInt32"],
  ["long", "System.Int64"],
  ["ulong", "System.UInt64"],
  ["nint", "System.IntPtr"],
  ["nuint", "System.UIntPtr"],
  ["char", "System.Char"],
  ["float", "System.Single"],
  ["double", "System.Double"],
  ["decimal", "System.Decimal"],
  ["string", "System.String"],
  ["object", "System.Object"],
]);

const KEYWORDS_BY_FULL_NAME = new Map(
  [...FULL_NAMES_BY_KEYWORD].map(([keyword, fullName]) => [fullName, keyword]),
);

export function libraryType(fullName: string, ...typeArguments: Type[]): Type {
  const definition = libraryDefinition(fullName);
  return definition ? construct(definition, typeArguments) : UNKNOWN;
}

const typesByKeyword = new Map([["void", VOID]]);

export function keywordType(keyword: string): Type {
  return cached(typesByKeyword, keyword, () => {
    const fullName = FULL_NAMES_BY_KEYWORD.get(keyword);
    return fullName ? libraryType(fullName) : UNKNOWN;
  });
}

/** `int` for `System.Int32`; empty for a type that has no keyword. */
export function keywordOf(type: Type): string {
  return KEYWORDS_BY_FULL_NAME.get(fullNameOf(type)) ?? "";
}

export function nullableOf(type: Type): Type {
  return libraryType("System.Nullable`1", type);
}

/** Whether this is the `T?` of a value type. */
export function isNullable(type: Type): boolean {
  return isType(type, "System.Nullable`1");
}

/** The `T` of a `T?`; any other type is itself. */
export function withoutNullable(type: Type): Type {
  return isNullable(type) ? typeArgumentOf(type) : type;
}

export function typeArgumentOf(type: Type | undefined, index = 0): Type {
  return (isNamed(type) ? type.typeArguments[index] : undefined) ?? UNKNOWN;
}

export function tupleOf(
  elements: readonly Type[],
  tupleNames: readonly (string | undefined)[],
): Type {
  const definition = libraryDefinition(`System.ValueTuple\`${elements.length}`);
  return definition ? { ...construct(definition, elements), tupleNames } : UNKNOWN;
}

export function isTuple(type: Type): type is NamedType & { readonly kind: "struct" } {
  return fullNameOf(type).startsWith("System.ValueTuple`");
}

export function isSpan(type: Type): boolean {
  return isType(type, "System.Span`1", "System.ReadOnlySpan`1");
}

export function enumerableOf(element: Type): Type {
  return libraryType("System.Collections.Generic.IEnumerable`1", element);
}

/** What awaiting a `Task` or `ValueTask` gives; undefined for any other type. */
export function taskResultOf(type: Type): Type | undefined {
  if (isType(type, "System.Threading.Tasks.Task", "System.Threading.Tasks.ValueTask")) return VOID;
  if (isType(type, "System.Threading.Tasks.Task`1", "System.Threading.Tasks.ValueTask`1")) {
    return typeArgumentOf(type);
  }
  return undefined;
}
