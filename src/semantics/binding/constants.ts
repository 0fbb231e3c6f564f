import type { LibraryConstant } from "../../knowledge/library.ts";
import type {
  Binary,
  EnumMember,
  Expression,
  InterpolatedString,
  Literal,
  Member,
  Node,
  Unary,
} from "../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import { cached } from "../memo.ts";
import type { CodeSymbol } from "../symbols/symbols.ts";
import { isNullable, keywordOf } from "../types/built-in.ts";
import { categoryOf } from "../types/hierarchy.ts";
import { integerLayoutOf, isFractional, wrapInteger } from "../types/numeric.ts";
import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import { foldBinary } from "./constant-folding.ts";
import { mayAccessStatic } from "./member-access.ts";
import { finalTypeOf } from "./target-types.ts";

/** Characters and enum values are integers. A `decimal` has only the precision of a `double`. */
export type Constant =
  | { readonly kind: "integer"; readonly value: bigint }
  | { readonly kind: "real"; readonly value: number }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "null"; readonly value: null }
  | Unknown;

export function constantFrom(value: LibraryConstant | undefined): Constant {
  if (value === null) return { kind: "null", value };
  switch (typeof value) {
    case "bigint":
      return { kind: "integer", value };
    case "number":
      return { kind: "real", value };
    case "string":
      return { kind: "string", value };
    case "boolean":
      return { kind: "bool", value };
    default:
      return UNKNOWN;
  }
}

/** Of an expression, or of the declaration of a constant or an enum member. */
export function evaluateConstant(binder: Binder, node: Node): Constant {
  switch (node.kind) {
    case "literal":
      return literalValue(node);
    case "name":
    case "member": {
      if (node.kind === "member" && !mayAccessStatic(binder, node)) return UNKNOWN;
      const binding = binder.bind(node);
      return binding.kind === "value" ? constantOfSymbol(binder, binding.symbol) : UNKNOWN;
    }
    case "variable":
      if (!node.initializer) return UNKNOWN;
      return convertConstant(binder.constantOf(node.initializer), binder.typeOfVariable(node));
    case "enumMember":
      return enumValue(binder, node);
    case "unary":
      return unaryValue(binder, node);
    case "binary":
      return binaryValue(binder, node);
    case "cast":
      return convertConstant(binder.constantOf(node.operand), binder.typeOf(node));
    case "checkedExpression":
      return binder.constantOf(node.operand);
    case "conditional": {
      const condition = binder.constantOf(node.condition);
      if (condition.kind !== "bool") return UNKNOWN;
      return binder.constantOf(condition.value ? node.whenTrue : node.whenFalse);
    }
    case "nameof":
      return "name" in node.operand ? constantFrom(node.operand.name) : UNKNOWN;
    case "interpolatedString":
      return interpolatedValue(binder, node);
    case "sizeof":
      return sizeValue(binder.compilation.resolveType(node.type));
    case "objectCreation": {
      // `new int()` is a constant, but `new object()` and `new int?()` are not.
      const zero =
        node.type && node.args.length === 0 ? defaultValueOf(binder.typeOf(node)) : UNKNOWN;
      return zero.kind === "null" ? UNKNOWN : zero;
    }
    case "default":
      // As an argument its type would depend on the very overload that may be asking.
      if (!node.type && node.parent?.kind === "argument") return UNKNOWN;
      return defaultValueOf(finalTypeOf(binder, node));
    default:
      return UNKNOWN;
  }
}

export function constantOfSymbol(binder: Binder, symbol: CodeSymbol): Constant {
  if ((symbol.kind !== "field" && symbol.kind !== "local") || !symbol.isConst) return UNKNOWN;
  if (symbol.declaration) return binder.constantOf(symbol.declaration);
  return symbol.kind === "field" ? constantFrom(symbol.libraryConstant) : UNKNOWN;
}

function defaultValueOf(type: Type): Constant {
  if (categoryOf(type) === "reference" || isNullable(type)) return constantFrom(null);
  if (keywordOf(type) === "bool") return constantFrom(false);
  return convertConstant(constantFrom(0n), type);
}

function literalValue(node: Literal): Constant {
  if (node.type === "utf8") return UNKNOWN;
  if (node.type === "char") return constantFrom(BigInt(node.value.charCodeAt(0)));
  return constantFrom(node.type === "float" ? Math.fround(node.value) : node.value);
}

function convertConstant(constant: Constant, to: Type): Constant {
  if (constant.kind === "integer" || constant.kind === "real") {
    const number = Number(constant.value);
    if (isFractional(to)) return constantFrom(roundedTo(keywordOf(to), number));
    const layout = integerLayoutOf(to);
    if (!layout || !Number.isFinite(number)) return UNKNOWN;
    const whole = constant.kind === "integer" ? constant.value : BigInt(Math.trunc(number));
    return constantFrom(wrapInteger(whole, layout));
  }
  if (constant.kind === "null") return constant;
  return keywordOf(to) === constant.kind ? constant : UNKNOWN;
}

/** A `double` holds 15 decimal digits exactly, which is enough to make `0.1m + 0.2m` be `0.3m`. */
function roundedTo(keyword: string, value: number): number {
  if (keyword === "decimal") return Number(value.toPrecision(15));
  return keyword === "float" ? Math.fround(value) : value;
}

function enumValue(binder: Binder, node: EnumMember): Constant {
  if (node.value) return binder.constantOf(node.value);
  const members = node.parent?.kind === "typeDeclaration" ? node.parent.members : [];
  const { anchor, distance = 0n } =
    cached(enumPositions, members, () => positionsOf(members)).get(node) ?? {};
  const start = anchor ? binder.constantOf(anchor) : constantFrom(0n);
  return start.kind === "integer" ? constantFrom(start.value + distance) : UNKNOWN;
}

/** How far a member is from the last one with a written value, or else from the first. */
interface EnumPosition {
  readonly anchor: Member | undefined;
  readonly distance: bigint;
}

const enumPositions = new WeakMap<readonly Member[], Map<Member, EnumPosition>>();

function positionsOf(members: readonly Member[]): Map<Member, EnumPosition> {
  const positions = new Map<Member, EnumPosition>();
  let anchor: Member | undefined;
  let distance = 0n;
  for (const member of members) {
    // A member that did not parse may have had a value.
    if (member.kind !== "enumMember" || member.value) [anchor, distance] = [member, 0n];
    positions.set(member, { anchor, distance });
    distance += 1n;
  }
  return positions;
}

function unaryValue(binder: Binder, node: Unary): Constant {
  const operand = binder.constantOf(node.operand);
  if (operand.kind === "bool") {
    return node.operator === "!" ? constantFrom(!operand.value) : UNKNOWN;
  }
  if (operand.kind !== "integer" && operand.kind !== "real") return UNKNOWN;
  if (node.operator === "+") return operand;
  if (node.operator === "-") return constantFrom(-operand.value);
  if (node.operator !== "~" || operand.kind !== "integer") return UNKNOWN;
  return convertConstant(constantFrom(~operand.value), binder.typeOf(node));
}

function binaryValue(binder: Binder, node: Binary): Constant {
  const left = binder.constantOf(node.left);
  if (left.kind === "unknown") return UNKNOWN;
  const type = binder.typeOf(node);
  const width = integerLayoutOf(type)?.bits === 64 ? 64 : 32;
  const folded = foldBinary(node.operator, left, binder.constantOf(node.right), width);
  return convertConstant(constantFrom(folded), type);
}

function interpolatedValue(binder: Binder, node: InterpolatedString): Constant {
  const textOf = (value: Expression) => {
    const constant = binder.constantOf(value);
    return constant.kind === "string" ? constant.value : undefined;
  };
  const parts = node.parts.map((part) => {
    if (part.kind === "interpolationText") return part.value;
    return part.alignment || part.format !== undefined ? undefined : textOf(part.expression);
  });
  return parts.includes(undefined) ? UNKNOWN : constantFrom(parts.join(""));
}

const OTHER_SIZES = new Map([
  ["bool", 1],
  ["float", 4],
  ["double", 8],
  ["decimal", 16],
]);

/** In bytes, for the built-in value types and enums; native integers count as 8. */
function primitiveSizeOf(type: Type): number | undefined {
  const layout = integerLayoutOf(type);
  return layout ? layout.bits / 8 : OTHER_SIZES.get(keywordOf(type));
}

function sizeValue(type: Type): Constant {
  const size = primitiveSizeOf(type);
  return size === undefined ? UNKNOWN : constantFrom(BigInt(size));
}
