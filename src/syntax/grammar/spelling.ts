import { isWord, isWordOf, setOf, type Token, tokenAt } from "../lexing/token.ts";
import { ACCESSOR_WORDS, KEYWORDS, TYPE_KEYWORDS } from "../lexing/vocabulary.ts";

/** Token indexes; `to` is exclusive. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

export interface Spelling {
  readonly text: string;
  /** Where each token of the range starts in the text, or -1 for one that is left out. */
  readonly offsets: Int32Array;
}

/** What stands for the parentheses after these keywords. */
const HEADS: ReadonlyMap<string, string> = new Map([
  ...[...setOf("if while switch lock using catch checked unchecked typeof default")].map(
    (keyword) => [keyword, "(x)"] as const,
  ),
  ["for", "(;;)"],
  ["foreach", "(x x in x)"],
  ["fixed", "(x x)"],
]);

/** An expression follows these, up to the next semicolon. */
const BEFORE_EXPRESSION = setOf("= += -= *= /= %= &= |= ^= <<= ??= => return throw");
/** Keywords only before another word: the grammar would reject `async = 1`. */
const PREFIX_WORDS = setOf("alias async await file global partial record required scoped yield");
const STATEMENT_BOUNDARIES = setOf("; { } : else do <end>");
const TYPE_HEADS = setOf("class struct interface enum namespace");

/**
 * Writes the declarations and statements among these tokens for the grammar, with `x` for each
 * name and expression: `int total = Sum(a);` becomes `int x=x;`. Expressions are where the grammar
 * is slow, builds wrong trees and rejects valid C#, so it is not shown them.
 */
export function spell(tokens: readonly Token[], range: TokenRange, omitsBodies: boolean): Spelling {
  const offsets = new Int32Array(range.to - range.from).fill(-1);
  const speller = new Speller(tokens, range, omitsBodies);
  let text = "";
  while (speller.index < range.to) {
    const position = speller.index - range.from;
    const piece = speller.next();
    if (piece) offsets[position] = text.length;
    text += piece;
  }
  return { text, offsets };
}

class Speller {
  index: number;
  #isInTypeHead = false;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly range: TokenRange,
    private readonly omitsBodies: boolean,
  ) {
    this.index = range.from;
  }

  /** Spells the next token, and passes whatever that spelling stands for. */
  next(): string {
    const previous = this.#peek(-1);
    const token = tokenAt(this.tokens, this.index++);
    const { kind } = token;
    switch (kind) {
      case "<name>":
        return this.#name(token, previous);
      case ";":
        this.#isInTypeHead = false;
        return kind;
      case "{":
        return this.#brace(token, previous);
      case "(":
        return this.#group(token, this.#parentheses(previous));
      case "[":
        return this.#group(token, this.#isGlobalAttribute() ? "" : "[x]");
      case "$start":
        return this.#group(token, "x ");
      case "<number>":
      case "<char>":
      case "<string>":
        return "x ";
      case "<error>":
      case "<end>":
        return "";
      case "case":
        return this.#expression("case x", ":");
      default:
        return this.#keywordOrOperator(kind, previous);
    }
  }

  /** From the token after the one being spelled. */
  #peek(distance = 0): Token {
    return tokenAt(this.tokens, this.index + distance);
  }

  #keywordOrOperator(kind: string, previous: Token): string {
    if (
      BEFORE_EXPRESSION.has(kind) &&
      previous.kind !== "operator" &&
      previous.kind !== "checked"
    ) {
      // The grammar accepts few targets, and rejects `F() = 1` and `*p++ = 1`.
      const isOddTarget = kind.endsWith("=") && /^(?:\)|\+\+|--|!)$/.test(previous.kind);
      return this.#expression(`${isOddTarget ? ".x" : ""}${kind} x`, ";");
    }
    // The grammar rejects most of what follows a `*` here, and `unmanaged[Cdecl]` there.
    if (kind === "*" && previous.kind === "delegate") return this.#skipCallingConvention();
    if (kind === "*" && this.#startsStatement(previous)) return this.#expression("x()", ";");
    if (!KEYWORDS.has(kind)) return kind;
    this.#isInTypeHead ||= TYPE_HEADS.has(kind) && previous.kind !== ":";
    // The only modifier of a finalizer that the grammar knows.
    return kind === "unsafe" && this.#peek().kind === "~" ? "extern " : `${kind} `;
  }

  #skipCallingConvention(): string {
    while (this.index < this.range.to && this.#peek().kind !== "<") this.index++;
    return "*";
  }

  #startsStatement(previous: Token): boolean {
    if (previous.kind !== ")") return STATEMENT_BOUNDARIES.has(previous.kind);
    return HEADS.has(tokenAt(this.tokens, previous.partner - 1).kind);
  }

  #name(token: Token, previous: Token): string {
    if (previous.kind === "." || token.text.charCodeAt(0) < 0x61) return "x ";
    const next = this.#peek();
    if (isWord(token, "allows") && next.kind === "ref") {
      // The grammar does not know `allows ref struct`, but takes a type in its place.
      this.index += 2;
      return "x ";
    }
    if (!this.#isKeyword(token, previous, next)) return "x ";
    this.#isInTypeHead ||= token.text === "record" || token.text === "extension";
    const isAwait = token.text === "await" && next.kind !== "using" && next.kind !== "foreach";
    return isAwait ? this.#expression("await x", ";") : `${token.text} `;
  }

  #isKeyword(token: Token, previous: Token, next: Token): boolean {
    if (isWord(token, "where")) return this.#peek(1).kind === ":";
    if (isWord(token, "when")) return next.kind === "(" && /^(?:\)|catch)$/.test(previous.kind);
    if (isWord(token, "extension")) return this.#isExtension(previous, next);
    if (!isWordOf(token, PREFIX_WORDS)) return false;
    if (next.kind === "(") return this.#after(next).kind === "<name>" || token.text === "await";
    return next.kind === "<name>" || KEYWORDS.has(next.kind);
  }

  #isExtension(previous: Token, next: Token): boolean {
    if (!/^[;{}\]]$/.test(previous.kind)) return false;
    const after = this.#after(next);
    return (
      next.kind === "<" || (next.kind === "(" && (after.kind === "{" || isWord(after, "where")))
    );
  }

  #after(opener: Token): Token {
    return tokenAt(this.tokens, opener.partner + 1);
  }

  #isGlobalAttribute(): boolean {
    const isTarget = isWord(this.#peek(), "assembly") || isWord(this.#peek(), "module");
    return isTarget && this.#peek(1).kind === ":";
  }

  #parentheses(previous: Token): string {
    const head = HEADS.get(previous.kind);
    if (head) return head;
    if (isWord(previous, "when")) return "(x)";
    // A tuple, which may be a type or a value.
    if (this.#isTuplePosition(previous)) return "(x,x)";
    return this.#isInTypeHead && previous.kind !== "new" ? this.#typeParentheses() : "()";
  }

  /** A receiver or a primary constructor's parameters; after the colon, a base's arguments. */
  #typeParentheses(): string {
    let index = this.index - 2;
    while (/^(?:<name>|[<>,.?[\]])$/.test(tokenAt(this.tokens, index).kind)) index--;
    return tokenAt(this.tokens, index).kind === ":" ? "()" : "(x x)";
  }

  #isTuplePosition(previous: Token): boolean {
    const { kind } = previous;
    if (this.#peek().kind === ")") return false;
    if (kind === "<name>")
      return this.#after(this.#peek(-1)).kind === "<name>" && isWordOf(previous, PREFIX_WORDS);
    if (kind === ")") return this.#startsStatement(previous);
    if (KEYWORDS.has(kind))
      return !/^(?:this|base|true|false)$/.test(kind) && !TYPE_KEYWORDS.has(kind);
    return kind === "]" || STATEMENT_BOUNDARIES.has(kind) || kind === "," || kind === "<";
  }

  #brace(token: Token, previous: Token): string {
    const isBody = previous.kind === ")" || isWordOf(previous, ACCESSOR_WORDS);
    const isOmitted = this.omitsBodies && isBody && !this.#isInTypeHead;
    this.#isInTypeHead = false;
    if (isOmitted) return this.#group(token, "{}");
    token.isOutlined = true;
    return "{";
  }

  #group({ partner }: Token, standIn: string): string {
    this.index = Math.max(this.index, partner + 1);
    return standIn;
  }

  /** Passes an expression, which a closing bracket or a semicolon ends at the latest. */
  #expression(standIn: string, terminator: string): string {
    for (; this.index < this.range.to; this.index++) {
      const { kind, partner } = this.#peek();
      if (kind === terminator || kind === ";" || kind === "}") break;
      this.index = Math.max(this.index, partner);
    }
    return standIn;
  }
}
