import type { BinaryOperator } from "../nodes/index.ts";

/** From the loosest to the tightest. */
export const Precedence = {
  assignment: 0,
  conditional: 1,
  coalescing: 2,
  logicalOr: 3,
  logicalAnd: 4,
  or: 5,
  xor: 6,
  and: 7,
  equality: 8,
  relational: 9,
  shift: 10,
  additive: 11,
  multiplicative: 12,
  switch: 13,
  range: 14,
  unary: 15,
} as const;

const BINARY: Readonly<Record<BinaryOperator, number>> = {
  "??": Precedence.coalescing,
  "||": Precedence.logicalOr,
  "&&": Precedence.logicalAnd,
  "|": Precedence.or,
  "^": Precedence.xor,
  "&": Precedence.and,
  "==": Precedence.equality,
  "!=": Precedence.equality,
  "<": Precedence.relational,
  "<=": Precedence.relational,
  ">": Precedence.relational,
  ">=": Precedence.relational,
  "<<": Precedence.shift,
  ">>": Precedence.shift,
  ">>>": Precedence.shift,
  "+": Precedence.additive,
  "-": Precedence.additive,
  "*": Precedence.multiplicative,
  "/": Precedence.multiplicative,
  "%": Precedence.multiplicative,
};

const ASSIGNMENTS = "= += -= *= /= %= &= |= ^= <<= >>= >>>= ??=".split(" ");

/** Every operator that follows its first operand. */
export const INFIX_PRECEDENCE: ReadonlyMap<string, number> = new Map([
  ...Object.entries(BINARY),
  ...ASSIGNMENTS.map((operator) => [operator, Precedence.assignment] as const),
  ["?", Precedence.conditional],
  ["is", Precedence.relational],
  ["as", Precedence.relational],
  ["switch", Precedence.switch],
  ["with", Precedence.switch],
  ["..", Precedence.range],
]);
