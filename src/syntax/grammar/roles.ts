import { isWord, isWordOf, setOf, type Token, tokenAt } from "../lexing/token.ts";
import { KEYWORDS, TYPE_KEYWORDS } from "../lexing/vocabulary.ts";

type Tokens = readonly Token[];

/** Keywords only before another word: the grammar would reject `async = 1`. */
const PREFIX_WORDS = setOf("alias async await file global partial record required scoped yield");
const STATEMENT_BOUNDARIES = setOf("; { } : else do <end>");
const CALLED_KEYWORDS = new Set([...TYPE_KEYWORDS, ...setOf("this base true false")]);
const TYPE_PARTS = new Set([...TYPE_KEYWORDS, ...setOf("<name> < > , . :: ? * ( ) [ ]")]);
const TYPE_ARGUMENT_PARTS = new Set([...TYPE_PARTS, ...setOf("in out ref readonly delegate")]);

/** What stands for the parentheses after these keywords. */
const HEADS: ReadonlyMap<string, string> = new Map([
  ...[...setOf("if while switch lock using catch checked unchecked typeof default")].map(
    (keyword) => [keyword, "(x)"] as const,
  ),
  ["for", "(;;)"],
  ["foreach", "(x x in x)"],
  ["fixed", "(x x)"],
]);

function afterGroup(tokens: Tokens, opener: number): Token {
  return tokenAt(tokens, tokenAt(tokens, opener).partner + 1);
}

export function startsStatement(tokens: Tokens, index: number): boolean {
  const previous = tokenAt(tokens, index - 1);
  if (previous.kind !== ")") return STATEMENT_BOUNDARIES.has(previous.kind);
  return HEADS.has(tokenAt(tokens, previous.partner - 1).kind);
}

/** Whether the name here is a contextual keyword. */
export function isKeywordHere(tokens: Tokens, index: number): boolean {
  const token = tokenAt(tokens, index);
  const previous = tokenAt(tokens, index - 1).kind;
  const next = tokenAt(tokens, index + 1).kind;
  if (isWord(token, "where")) return tokenAt(tokens, index + 2).kind === ":";
  if (isWord(token, "when")) return next === "(" && (previous === ")" || previous === "catch");
  if (isWord(token, "extension")) return startsExtensionBlock(tokens, index);
  if (!isWordOf(token, PREFIX_WORDS)) return false;
  if (next !== "(") return next === "<name>" || KEYWORDS.has(next);
  return token.text === "await" || afterGroup(tokens, index + 1).kind === "<name>";
}

function startsExtensionBlock(tokens: Tokens, index: number): boolean {
  if (!/^[;{}\]]$/.test(tokenAt(tokens, index - 1).kind)) return false;
  const next = tokenAt(tokens, index + 1).kind;
  if (next !== "(") return next === "<";
  const after = afterGroup(tokens, index + 1);
  return after.kind === "{" || isWord(after, "where");
}

export function startsGlobalAttribute(tokens: Tokens, index: number): boolean {
  const target = tokenAt(tokens, index + 1);
  const isGlobal = isWord(target, "assembly") || isWord(target, "module");
  return isGlobal && tokenAt(tokens, index).kind === "[" && tokenAt(tokens, index + 2).kind === ":";
}

/** The shortest parentheses that the grammar accepts in the place of these. */
export function standInForParentheses(
  tokens: Tokens,
  index: number,
  isInTypeHead: boolean,
): string {
  const previous = tokenAt(tokens, index - 1);
  const head = isWord(previous, "when") ? "(x)" : HEADS.get(previous.kind);
  if (head) return head;
  if (tokenAt(tokens, index + 1).kind === ")") return "()";
  // This serves for a tuple's type and for its value.
  if (startsTuple(tokens, index)) return "(x,x)";
  return isInTypeHead && !followsBaseType(tokens, index) ? "(x x)" : "()";
}

function startsTuple(tokens: Tokens, index: number): boolean {
  const { kind } = tokenAt(tokens, index - 1);
  if (kind === "<name>") {
    return (
      afterGroup(tokens, index).kind === "<name>" &&
      isWordOf(tokenAt(tokens, index - 1), PREFIX_WORDS)
    );
  }
  if (KEYWORDS.has(kind)) return !CALLED_KEYWORDS.has(kind);
  return kind === "]" || startsStatement(tokens, index);
}

function followsBaseType(tokens: Tokens, index: number): boolean {
  let before = index - 1;
  while (TYPE_PARTS.has(tokenAt(tokens, before).kind)) before--;
  return tokenAt(tokens, before).kind === ":";
}

/** The index of the `>` that closes this `<`, or -1 if it is an operator. */
export function endOfTypeArguments(tokens: Tokens, opener: number): number {
  let depth = 0;
  for (let index = opener; TYPE_ARGUMENT_PARTS.has(tokenAt(tokens, index).kind); index++) {
    const { kind, partner } = tokenAt(tokens, index);
    if (kind === "<") depth++;
    if (kind === ">" && --depth === 0) return index;
    index = Math.max(index, partner);
  }
  return -1;
}
