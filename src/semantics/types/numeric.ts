import { keywordOf } from "./built-in.ts";
import type { Type } from "./types.ts";

export interface IntegerLayout {
  readonly bits: number;
  readonly isSigned: boolean;
}

const INTEGER_LAYOUTS = new Map<string, IntegerLayout>([
  ["sbyte", { bits: 8, isSigned: true }],
  ["byte", { bits: 8, isSigned: false }],
  ["short", { bits: 16, isSigned: true }],
  ["ushort", { bits: 16, isSigned: false }],
  ["char", { bits: 16, isSigned: false }],
  ["int", { bits: 32, isSigned: true }],
  ["uint", { bits: 32, isSigned: false }],
  ["long", { bits: 64, isSigned: true }],
  ["ulong", { bits: 64, isSigned: false }],
  ["nint", { bits: 64, isSigned: true }],
  ["nuint", { bits: 64, isSigned: false }],
]);

const FRACTIONAL = ["float", "double", "decimal"];
const FROM_32_BITS = ["int", "uint", "nint", "nuint", "long", "ulong", ...FRACTIONAL];

const WIDER_TYPES = new Map<string, readonly string[]>([
  ["sbyte", ["short", "int", "nint", "long", ...FRACTIONAL]],
  ["byte", ["short", "ushort", ...FROM_32_BITS]],
  ["short", ["int", "nint", "long", ...FRACTIONAL]],
  ["ushort", FROM_32_BITS],
  ["char", ["ushort", ...FROM_32_BITS]],
  ["int", ["nint", "long", ...FRACTIONAL]],
  ["uint", ["nuint", "long", "ulong", ...FRACTIONAL]],
  ["nint", ["long", ...FRACTIONAL]],
  ["nuint", ["ulong", ...FRACTIONAL]],
  ["long", FRACTIONAL],
  ["ulong", FRACTIONAL],
  ["float", ["double"]],
]);

/** The types in which the built-in operators compute, in the order that the compiler prefers. */
export const ARITHMETIC_KEYWORDS = FROM_32_BITS;

/** Of an integer type, `char`, or an enum's underlying type. */
export function integerLayoutOf(type: Type): IntegerLayout | undefined {
  const stored = type.kind === "enum" ? type.definition.enumUnderlyingType() : type;
  return INTEGER_LAYOUTS.get(keywordOf(stored));
}

/** An integer type or `char`. */
export function isIntegral(type: Type): boolean {
  return INTEGER_LAYOUTS.has(keywordOf(type));
}

/** `float`, `double` or `decimal`. */
export function isFractional(type: Type): boolean {
  return FRACTIONAL.includes(keywordOf(type));
}

export function isNumeric(type: Type): boolean {
  return isIntegral(type) || isFractional(type);
}

export function widensTo(from: Type, to: Type): boolean {
  return WIDER_TYPES.get(keywordOf(from))?.includes(keywordOf(to)) ?? false;
}

export function wrapInteger(value: bigint, layout: IntegerLayout): bigint {
  return layout.isSigned ? BigInt.asIntN(layout.bits, value) : BigInt.asUintN(layout.bits, value);
}
