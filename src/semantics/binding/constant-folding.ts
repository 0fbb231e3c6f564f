import type { LibraryConstant } from "../../knowledge/library.ts";
import type { BinaryOperator } from "../../syntax/nodes/index.ts";
import type { Constant } from "./constants.ts";

type Folded = LibraryConstant | undefined;

/** `width` is the number of bits in which a shift is done. The caller wraps the result. */
export function foldBinary(
  operator: BinaryOperator,
  left: Constant,
  right: Constant,
  width: number,
): Folded {
  if (left.kind === "unknown" || right.kind === "unknown") return undefined;
  if (left.kind === "integer" && right.kind === "integer") {
    return (
      compare(operator, left.value, right.value) ??
      foldIntegers(operator, left.value, right.value, width)
    );
  }
  if (isNumber(left) && isNumber(right)) {
    const [a, b] = [Number(left.value), Number(right.value)];
    return compare(operator, a, b) ?? foldReals(operator, a, b);
  }
  if (left.kind !== right.kind) return undefined;
  if (operator === "==") return left.value === right.value;
  if (operator === "!=") return left.value !== right.value;
  if (left.kind === "bool" && right.kind === "bool") {
    return foldBooleans(operator, left.value, right.value);
  }
  const areStrings = left.kind === "string" && right.kind === "string";
  return areStrings && operator === "+" ? left.value + right.value : undefined;
}

function isNumber(constant: Constant): boolean {
  return constant.kind === "integer" || constant.kind === "real";
}

function compare<Value>(operator: BinaryOperator, a: Value, b: Value): boolean | undefined {
  switch (operator) {
    case "==":
      return a === b;
    case "!=":
      return a !== b;
    case "<":
      return a < b;
    case "<=":
      return a <= b;
    case ">":
      return a > b;
    case ">=":
      return a >= b;
    default:
      return undefined;
  }
}

function foldIntegers(operator: BinaryOperator, a: bigint, b: bigint, width: number): Folded {
  const count = b & BigInt(width - 1);
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return b === 0n ? undefined : a / b;
    case "%":
      return b === 0n ? undefined : a % b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return a << count;
    case ">>":
      return a >> count;
    case ">>>":
      return BigInt.asUintN(width, a) >> count;
    default:
      return undefined;
  }
}

function foldReals(operator: BinaryOperator, a: number, b: number): Folded {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "%":
      return a % b;
    default:
      return undefined;
  }
}

function foldBooleans(operator: BinaryOperator, a: boolean, b: boolean): Folded {
  if (operator === "&&" || operator === "&") return a && b;
  if (operator === "||" || operator === "|") return a || b;
  return operator === "^" ? a !== b : undefined;
}
