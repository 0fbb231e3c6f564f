import type {
  Assignment,
  BinaryOperator,
  Expression,
  SwitchArm,
  TypeNode,
} from "../nodes/index.ts";
import { readObjectInitializer } from "./creations.ts";
import { atLambda, readLambda } from "./lambdas.ts";
import { canStartExpression, isConnective, startsOperand } from "./lookahead.ts";
import { readPattern } from "./patterns.ts";
import { readPostfixed } from "./postfixes.ts";
import { INFIX_PRECEDENCE, Precedence } from "./precedence.ts";
import type { Reader } from "./reader.ts";
import { looksLikeExpression, readType, tryType } from "./types.ts";

export function readExpression(reader: Reader): Expression {
  return atLambda(reader) ? readLambda(reader) : readOperators(reader, Precedence.assignment);
}

/** An expression whose operators all bind at least this tightly. */
export function readOperators(reader: Reader, loosest: number): Expression {
  reader.descend();
  const { start } = reader;
  let left = readPrefixed(reader);
  for (;;) {
    const operator = peekOperator(reader);
    const precedence = INFIX_PRECEDENCE.get(operator);
    if (precedence === undefined || precedence < loosest) return reader.ascend(left);
    left = readInfix(reader, left, start, precedence);
  }
}

/** Joins `>` with the `>` and `>=` that touch it. */
function peekOperator(reader: Reader): string {
  const { kind } = reader.token;
  if (kind === "<name>") return reader.atWord("with") && isConnective(reader, 0) ? "with" : kind;
  let operator = kind;
  for (let ahead = 1; operator === ">" || operator === ">>"; ahead++) {
    const next = reader.peek(ahead);
    if (!next.kind.startsWith(">") || next.start !== reader.peek(ahead - 1).end) break;
    operator += next.kind;
  }
  return operator;
}

export function readOperatorToken(reader: Reader): string {
  const operator = peekOperator(reader);
  const end = reader.start + operator.length;
  do reader.next();
  while (reader.end < end && reader.token.kind.startsWith(">"));
  return operator;
}

function readInfix(reader: Reader, left: Expression, start: number, level: number): Expression {
  const operatorStart = reader.start;
  const operator = readOperatorToken(reader);
  const operatorSpan = { start: operatorStart, end: reader.end };
  switch (operator) {
    case "?":
      return readConditional(reader, left, start);
    case "is":
      return reader.expression("is", start, {
        operand: left,
        pattern: readPattern(reader, Precedence.shift),
      });
    case "as":
      return reader.expression("as", start, { type: readType(reader, "operand"), operand: left });
    case "switch":
      return reader.expression("switchExpression", start, {
        subject: left,
        arms: reader.list("{", "}", readSwitchArm),
      });
    case "with":
      return reader.expression("with", start, {
        operand: left,
        initializer: readObjectInitializer(reader),
      });
    case "..":
      return readRangeEnd(reader, left, start);
  }
  if (level === Precedence.assignment) {
    const compound = (operator.slice(0, -1) || undefined) as Assignment["compound"];
    const value = readExpression(reader);
    return reader.expression("assignment", start, { target: left, compound, operatorSpan, value });
  }
  // Only `??` groups to the right.
  const right = readOperators(reader, operator === "??" ? level : level + 1);
  const fields = { left, operator: operator as BinaryOperator, operatorSpan, right };
  return reader.expression("binary", start, fields);
}

function readConditional(reader: Reader, condition: Expression, start: number): Expression {
  reader.openConditionals++;
  const whenTrue = readExpression(reader);
  reader.openConditionals--;
  reader.expect(":");
  const whenFalse = readExpression(reader);
  return reader.expression("conditional", start, { condition, whenTrue, whenFalse });
}

function readRangeEnd(reader: Reader, from: Expression | undefined, start: number): Expression {
  const hasEnd = canStartExpression(reader.token) && !isConnective(reader, 0);
  const to = hasEnd ? readOperators(reader, Precedence.unary) : undefined;
  return reader.expression("range", start, { from, to });
}

function readSwitchArm(reader: Reader): SwitchArm {
  const { start } = reader;
  const pattern = readPattern(reader, Precedence.coalescing);
  const guard = reader.acceptWord("when") ? readArmGuard(reader) : undefined;
  reader.expect("=>");
  return reader.node("switchArm", start, { pattern, guard, value: readExpression(reader) });
}

/** In `_ when a ? b : c => d` the arrow is the arm's, so no part of the guard is a lambda. */
function readArmGuard(reader: Reader): Expression {
  reader.descend();
  const { start } = reader;
  const condition = readOperators(reader, Precedence.coalescing);
  if (!reader.accept("?")) return reader.ascend(condition);
  const whenTrue = readExpression(reader);
  reader.expect(":");
  const fields = { condition, whenTrue, whenFalse: readArmGuard(reader) };
  return reader.ascend(reader.expression("conditional", start, fields));
}

function readPrefixed(reader: Reader): Expression {
  const { kind, start } = reader.token;
  switch (kind) {
    case "<name>":
      if (!atAwait(reader)) return readPostfixed(reader);
      return reader.expression("await", start, { operand: readOperand(reader) });
    case "(":
      return tryCast(reader) ?? readPostfixed(reader);
    case "+":
    case "-":
    case "!":
    case "~":
    case "^":
    case "&":
    case "*":
      return reader.expression("unary", start, {
        operator: kind,
        operand: readOperand(reader),
      });
    case "++":
    case "--":
      return reader.expression("increment", start, {
        operator: kind,
        isPrefix: true,
        operand: readOperand(reader),
      });
    case "..":
      reader.next();
      return readRangeEnd(reader, undefined, start);
    case "throw":
      return reader.expression("throwExpression", start, {
        operand: readOperand(reader, Precedence.coalescing),
      });
    case "ref":
      return reader.expression("ref", start, {
        operand: readOperand(reader, Precedence.assignment),
      });
    default:
      return readPostfixed(reader);
  }
}

/** Passes the operator and reads what it applies to. */
function readOperand(reader: Reader, loosest: number = Precedence.unary): Expression {
  reader.next();
  return readOperators(reader, loosest);
}

export function atAwait(reader: Reader): boolean {
  return reader.atWord("await") && (startsOperand(reader, 1) || reader.peek().kind === "[");
}

/** `(T)x` and `(int)-x` are casts; `(a) - x` and `(a)[0]` are not. */
function tryCast(reader: Reader): Expression | undefined {
  const { index, start, token: opener } = reader;
  if (!canStartExpression(reader.after(opener))) return undefined;
  reader.next();
  const type = tryType(reader);
  if (type && reader.accept(")")) {
    if (startsOperand(reader) || isCertainCast(reader, type)) {
      const operand = readOperators(reader, Precedence.unary);
      return reader.expression("cast", start, { type, operand });
    }
  }
  reader.moveTo(index);
  return undefined;
}

/** Before an operator or a bracket, the parentheses are a cast if they can hold no value. */
function isCertainCast(reader: Reader, type: TypeNode): boolean {
  if (reader.at("[") && (!looksLikeExpression(type) || reader.peek().kind === "]")) return true;
  return type.kind === "namedType" ? type.alias !== undefined : type.kind !== "tupleType";
}
