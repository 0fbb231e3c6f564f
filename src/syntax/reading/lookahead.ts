import { isWord, isWordOf, setOf, type Token, tokenAt } from "../lexing/token.ts";
import { QUERY_WORDS, TYPE_KEYWORDS } from "../lexing/vocabulary.ts";
import type { Reader } from "./reader.ts";

/** What starts an operand and cannot continue an expression. `!` is both, and is not listed. */
const OPERAND_STARTS = new Set([
  ...TYPE_KEYWORDS,
  ...setOf(`
    <name> <number> <char> <string> $start ( ~ this base null true false new typeof sizeof default
    checked unchecked delegate stackalloc throw static __arglist __makeref __reftype __refvalue`),
]);
const OTHER_EXPRESSION_STARTS = setOf("! + - ++ -- & * ^ .. [ ref");
const EXPRESSION_ENDS = setOf("; , ) ] } $close <end>");
const COLON_SEARCH_LIMIT = 10_000;
const PATTERN_WORDS = setOf("and or when");

/** Whether the token at this distance is a contextual keyword that continues what precedes it. */
export function isConnective(reader: Reader, distance: number): boolean {
  const token = reader.peek(distance);
  if (token.kind !== "<name>") return false;
  if (reader.isInQuery && isWordOf(token, QUERY_WORDS)) return true;
  const next = reader.peek(distance + 1);
  if (isWord(token, "with")) return next.kind === "{";
  return isWordOf(token, PATTERN_WORDS) && canStartPattern(next);
}

export function startsOperand(reader: Reader, distance = 0): boolean {
  let ahead = distance;
  while (reader.peek(ahead).kind === "!") ahead++;
  return OPERAND_STARTS.has(reader.peek(ahead).kind) && !isConnective(reader, ahead);
}

export function canStartExpression({ kind }: Token): boolean {
  return OPERAND_STARTS.has(kind) || OTHER_EXPRESSION_STARTS.has(kind);
}

export function canStartPattern(token: Token): boolean {
  return canStartExpression(token) || /^(?:\{|[<>]=?)$/.test(token.kind);
}

/** Whether a `:` follows that no later `?` claims, before the expression must end. */
export function isColonAhead({ tokens }: Reader, from: number): boolean {
  let unclaimed = 0;
  for (let index = from; index < from + COLON_SEARCH_LIMIT; index++) {
    const { kind, partner } = tokenAt(tokens, index);
    if (EXPRESSION_ENDS.has(kind)) return false;
    if (kind === ":" && ++unclaimed > 0) return true;
    if (kind === "?" && !/^[.[]$/.test(tokenAt(tokens, index + 1).kind)) unclaimed--;
    index = Math.max(index, partner);
  }
  return false;
}
