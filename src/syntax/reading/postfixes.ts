import { setOf } from "../lexing/token.ts";
import type { Expression, TypeNode } from "../nodes/index.ts";
import { readArguments, readBracketedArguments } from "./arguments.ts";
import { isColonAhead, isConnective } from "./lookahead.ts";
import { readPrimary } from "./primaries.ts";
import { NONE, type Reader, type Writable } from "./reader.ts";
import { tryTypeArguments } from "./types.ts";

/** The specification's rule: `a<b>` is generic only before one of these. */
const AFTER_TYPE_ARGUMENTS = setOf(`
  ( ) ] } : ; , . ? == != | ^ && || & [ < <= is as => ?? $close $format <end>`);

/** A primary expression and the accesses, calls and postfix operators that follow it. */
export function readPostfixed(reader: Reader): Expression {
  const { start } = reader;
  let expression = readPrimary(reader);
  for (;;) {
    const longer = tryPostfix(reader, expression, start);
    if (!longer) return expression;
    expression = longer;
  }
}

function tryPostfix(reader: Reader, operand: Expression, start: number): Expression | undefined {
  const { kind } = reader.token;
  switch (kind) {
    case ".":
    case "->":
      return readMemberAccess(reader, operand, start);
    case "(":
      return reader.expression("call", start, { callee: operand, args: readArguments(reader) });
    case "[":
      return readElementAccess(reader, operand, start);
    case "?":
      if (reader.peek().kind === ".") return readMemberAccess(reader, operand, start);
      return atConditionalIndex(reader) ? readElementAccess(reader, operand, start) : undefined;
    case "++":
    case "--":
      reader.next();
      return reader.expression("increment", start, { operator: kind, isPrefix: false, operand });
    case "!":
      reader.next();
      return marked(operand, "isForgiven", start, reader.end);
    default:
      return undefined;
  }
}

export function marked(
  expression: Writable<Expression>,
  mark: "isForgiven" | "isParenthesized",
  start: number,
  end: number,
): Expression {
  expression[mark] = true;
  expression.outerSpan = { start, end };
  return expression;
}

function readMemberAccess(reader: Reader, receiver: Expression, start: number): Expression {
  const isConditional = reader.accept("?");
  const isPointer = reader.next().kind === "->";
  const { name, nameSpan } = reader.name();
  const typeArguments = readTypeArgumentsOfName(reader);
  const fields = { receiver, name, nameSpan, typeArguments, isConditional, isPointer };
  return reader.expression("member", start, fields);
}

function readElementAccess(reader: Reader, receiver: Expression, start: number): Expression {
  const isConditional = reader.accept("?");
  const args = readBracketedArguments(reader);
  return reader.expression("element", start, { receiver, args, isConditional });
}

/**
 * `c ? [1] : [2]` is a conditional, and `c ? a?[1] : b` holds an access. Where a waiting `?` could
 * claim the colon too, the spacing decides.
 */
function atConditionalIndex(reader: Reader): boolean {
  const bracket = reader.peek();
  if (bracket.kind !== "[" || reader.peek(2).kind === "]") return false;
  if (bracket.start > reader.token.end) return !isColonAhead(reader, reader.index + 1);
  return reader.openConditionals > 0 || reader.after(bracket).kind !== ":";
}

/** None in `F(a < b, c > d)` and in `a < b >> c`, which compare. */
export function readTypeArgumentsOfName(reader: Reader): readonly TypeNode[] {
  if (!reader.at("<")) return NONE;
  const { index } = reader;
  const types = tryTypeArguments(reader);
  if (types && (AFTER_TYPE_ARGUMENTS.has(reader.token.kind) || isConnective(reader, 0))) {
    return types;
  }
  reader.moveTo(index);
  return NONE;
}
