import type {
  Assignment,
  Binary,
  BinaryOperator,
  Expression,
  Increment,
  Unary,
} from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { FoundMember } from "../symbols/member-lookup.ts";
import {
  isNullable,
  keywordOf,
  keywordType,
  libraryType,
  nullableOf,
  withoutNullable,
} from "../types/built-in.ts";
import { convertsTo } from "../types/conversions.ts";
import { ancestryOf, canBeNull, supertypesOf } from "../types/hierarchy.ts";
import { ARITHMETIC_KEYWORDS, isNumeric, widensTo } from "../types/numeric.ts";
import type { Type } from "../types/types.ts";
import { expressionConvertsTo } from "./argument-conversions.ts";
import type { Binder } from "./binder.ts";
import { valueOf, type Binding, type Operand, type ValueBinding } from "./bindings.ts";
import { bindInvocations } from "./calls.ts";
import { resolveOverloads } from "./overloads.ts";
import { typeDeclaredBy } from "./variables.ts";

const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
const SHIFTS = ["<<", ">>", ">>>"];

export function bindAssignment(binder: Binder, node: Assignment): Binding {
  const target = binder.bind(node.target);
  if (node.target.kind === "declarationExpression") {
    return valueOf(typeDeclaredBy(binder, node.target.designation));
  }
  if (target.kind === "untyped") return valueOf(binder.typeOf(node.value));
  if (target.kind === "value" && target.symbol.kind === "event") {
    if (node.compound === "+" || node.compound === "-") return valueOf(keywordType("void"));
  }
  const type = binder.typeOf(node.target);
  if (node.compound === "??") return valueOf(coalescedType(binder, type, node.value));
  const declared =
    node.compound && bindDeclaredOperator(binder, node.compound, [node.target, node.value]);
  return valueOf(type, declared?.symbol);
}

export function bindUnary(binder: Binder, node: Unary | Increment): Binding {
  const type = binder.typeOf(node.operand);
  if (node.operator === "^") return valueOf(libraryType("System.Index"));
  if (node.operator === "&") return valueOf({ kind: "pointer", element: type });
  if (node.operator === "*") return valueOf(type.kind === "pointer" ? type.element : UNKNOWN);

  const declared = bindDeclaredOperator(binder, node.operator, [node.operand]);
  if (declared) return declared;
  const number = numberWithinEnum(binder, node, type);
  if (number) return valueOf(number);
  const plain = withoutNullable(type);
  if (node.kind === "increment" || plain.kind === "enum" || plain.kind === "dynamic") {
    return valueOf(type);
  }
  if (node.operator === "!") return valueOf(isNullable(type) ? type : keywordType("bool"));
  const negated = node.operator === "-" ? negatedUnsignedType(node.operand, plain) : undefined;
  return valueOf(liftedLike([type], negated ?? promotedType(binder, [node.operand])));
}

/** The digits of `-2147483648` alone are a `uint`, and those of `long.MinValue` a `ulong`. */
function negatedUnsignedType(operand: Expression, type: Type): Type | undefined {
  const keyword = keywordOf(type);
  if (keyword !== "uint" && keyword !== "ulong") return undefined;
  const isLeastInt = operand.kind === "literal" && operand.value === 2n ** 31n;
  return keywordType(isLeastInt ? "int" : "long");
}

export function bindBinary(binder: Binder, node: Binary): Binding {
  const { left, right, operator } = node;
  if (operator === "??") return valueOf(coalescedType(binder, binder.naturalTypeOf(left), right));

  const types = [binder.typeOf(left), binder.typeOf(right)];
  const dynamic = types.find((type) => type.kind === "dynamic");
  if (dynamic) return valueOf(dynamic);
  if (operator === "&&" || operator === "||") {
    // A type with `operator true` short-circuits its own `&` and `|`.
    return (
      bindDeclaredOperator(binder, operator.charAt(0), [left, right]) ??
      valueOf(keywordType("bool"))
    );
  }

  const declared = bindDeclaredOperator(binder, operator, [left, right]);
  if (declared) return declared;
  if (COMPARISONS.includes(operator)) return valueOf(keywordType("bool"));
  const [number] = types.flatMap((type) => numberWithinEnum(binder, node, type) ?? []);
  return valueOf(number ?? liftedLike(types, builtInResult(binder, operator, left, right)));
}

/** Within an enum's declaration its members compute as numbers: `High = Low << 8`. */
function numberWithinEnum(binder: Binder, at: Expression, type: Type): Type | undefined {
  if (type.kind !== "enum" || binder.compilation.typeAround(at) !== type.definition) {
    return undefined;
  }
  const int = keywordType("int");
  const underlying = type.definition.enumUnderlyingType();
  return widensTo(underlying, int) ? int : underlying;
}

function builtInResult(
  binder: Binder,
  operator: BinaryOperator,
  leftValue: Expression,
  rightValue: Expression,
): Type {
  const left = withoutNullable(binder.typeOf(leftValue));
  const right = withoutNullable(binder.typeOf(rightValue));
  const either = (matches: (type: Type) => boolean) => [left, right].find(matches);

  const text = operator === "+" ? either((type) => keywordOf(type) === "string") : undefined;
  if (text) return text;
  if (operator === "-" && left.kind === right.kind) {
    if (left.kind === "enum") return left.definition.enumUnderlyingType();
    if (left.kind === "pointer") return keywordType("long");
  }
  const special = either(
    (type) => ["enum", "pointer", "delegate"].includes(type.kind) || keywordOf(type) === "bool",
  );
  if (special) return special;
  return promotedType(binder, SHIFTS.includes(operator) ? [leftValue] : [leftValue, rightValue]);
}

/** The first type in which the built-in operators compute that takes all the operands. */
function promotedType(binder: Binder, operands: readonly Expression[]): Type {
  const types = operands.map((operand) => binder.typeOf(operand));
  if (types.some((type) => type.kind === "unknown")) return UNKNOWN;
  const isLifted = types.some((type) => isNullable(type) || type.kind === "null");
  for (const keyword of ARITHMETIC_KEYWORDS) {
    const type = keywordType(keyword);
    const target = isLifted ? nullableOf(type) : type;
    if (operands.every((one) => expressionConvertsTo(binder, one, target) === "yes")) return type;
  }
  return UNKNOWN;
}

function liftedLike(operands: readonly Type[], result: Type): Type {
  return operands.some(isNullable) && canBeNull(result) === "no" ? nullableOf(result) : result;
}

function bindDeclaredOperator(
  binder: Binder,
  operator: string,
  values: readonly Expression[],
): ValueBinding | undefined {
  const types = values.map((value) => binder.typeOf(value));
  const members = operatorsOf(types.map(withoutNullable), `operator ${operator}`);
  if (members.length === 0) return undefined;

  const resolve = (operands: readonly Operand[]) =>
    resolveOverloads(binder, { members, operands, typeArguments: [], isReduced: false })
      .invocations;
  const direct = resolve(values.map((value) => ({ value })));
  if (direct.length > 0) return bindInvocations(binder, direct);

  const lifted = resolve(
    values.map((value) => {
      const type = binder.typeOf(value);
      return isNullable(type) ? { value, type: withoutNullable(type) } : { value };
    }),
  );
  if (lifted.length === 0) return undefined;
  const binding = bindInvocations(binder, lifted);
  return COMPARISONS.includes(operator)
    ? binding
    : { ...binding, type: liftedLike(types, binding.type) };
}

function operatorsOf(types: readonly Type[], name: string): FoundMember[] {
  const found: FoundMember[] = [];
  for (const type of types) {
    // The operators that numbers and strings declare are the language's own.
    if (isNumeric(type) || keywordOf(type) !== "" || type.kind === "enum") continue;
    const containers =
      type.kind === "typeParameter" ? supertypesOf(type) : ancestryOf(type).classes;
    for (const container of containers) {
      for (const member of container.definition.membersNamed(name)) {
        if (found.some((one) => one.member === member)) continue;
        found.push({ member, container, origin: container });
      }
    }
  }
  return found;
}

function coalescedType(binder: Binder, left: Type | undefined, fallback: Expression): Type {
  const right = binder.naturalTypeOf(fallback);
  if (!left || left.kind === "null" || right?.kind === "dynamic") return right ?? UNKNOWN;
  if (left.kind === "unknown") return UNKNOWN;
  if (right?.kind === "unknown") return isNullable(left) ? UNKNOWN : left;

  const plain = withoutNullable(left);
  const fitting = [plain, left].find((one) => expressionConvertsTo(binder, fallback, one) !== "no");
  if (fitting) return fitting;
  return right && convertsTo(plain, right) !== "no" ? right : UNKNOWN;
}
