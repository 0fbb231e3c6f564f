import { isWord, isWordOf, setOf, type Token, tokenAt } from "../lexing/token.ts";
import { ACCESSOR_WORDS, KEYWORDS } from "../lexing/vocabulary.ts";
import {
  endOfTypeArguments,
  isKeywordHere,
  standInForParentheses,
  startsGlobalAttribute,
  startsStatement,
} from "./roles.ts";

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

/** An expression follows these, up to the next semicolon. */
const BEFORE_EXPRESSION = setOf("= += -= *= /= %= &= |= ^= <<= ??= => return throw");
/** The grammar rejects an assignment to what ends in one of these, as in `F() = 1`. */
const ODD_TARGET_ENDS = setOf(") ++ -- !");
/** After parentheses, these show that the statement is an expression. */
const VALUE_OPERATORS = setOf(". -> + - / % & | ^ && || == != << ??");
/** A statement that starts with one is an expression, and the grammar rejects `*p++ = 1`. */
const PREFIX_OPERATORS = setOf("* ++ --");
const SEPARATORS = new Set([...KEYWORDS.keys(), ...setOf("; , : { } [")]);
const TYPE_HEADS = setOf("class struct interface enum namespace");
/**
 * No declaration has this many pieces between two separators, so a longer run is an expression.
 * On such runs the grammar needs more than linear time and memory, and can crash.
 */
const RUN_LIMIT = 64;

/**
 * Writes the declarations and statements among these tokens for the grammar, with `x` for each
 * name and expression: `List<int> all = Load(a);` becomes `x<x>x=x;`. Expressions are where the
 * grammar is slow, builds wrong trees and rejects valid C#, so it is not shown them.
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
  #run = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly range: TokenRange,
    private readonly omitsBodies: boolean,
  ) {
    this.index = range.from;
  }

  /** Spells the next token, and passes whatever that spelling stands for. */
  next(): string {
    const at = this.index++;
    const token = tokenAt(this.tokens, at);
    const previous = tokenAt(this.tokens, at - 1);
    const { kind } = token;
    this.#run = SEPARATORS.has(kind) ? 0 : this.#run + 1;
    if (this.#run > RUN_LIMIT) return this.#expression("");

    switch (kind) {
      case "<name>":
        return this.#name(token, at);
      case ";":
        this.#isInTypeHead = false;
        return kind;
      case "{":
        return this.#brace(token, previous);
      case "(":
        return this.#group(token, standInForParentheses(this.tokens, at, this.#isInTypeHead));
      case "[":
        return this.#group(token, startsGlobalAttribute(this.tokens, at) ? "" : "[x]");
      case "$start":
      case "<number>":
      case "<char>":
      case "<string>":
        return this.#group(token, "x ");
      case "<error>":
      case "<end>":
        return "";
      case "case":
        return this.#expression("case x", ":");
      default:
        if (KEYWORDS.has(kind)) return this.#keyword(kind, previous);
        return this.#isOperatorName(at) ? kind : this.#operator(kind, previous, at);
    }
  }

  #peek(distance = 0): Token {
    return tokenAt(this.tokens, this.index + distance);
  }

  #name(token: Token, at: number): string {
    if (isWord(token, "allows") && this.#peek().kind === "ref") {
      // The grammar does not know `allows ref struct`, but takes a type in its place.
      this.index += 2;
      return "x ";
    }
    if (!isKeywordHere(this.tokens, at)) {
      while (this.#atQualifiedPart()) this.index += 2;
      return "x ";
    }
    this.#isInTypeHead ||= token.text === "record" || token.text === "extension";
    const { kind: next } = this.#peek();
    const isAwaited = token.text === "await" && next !== "using" && next !== "foreach";
    return isAwaited ? this.#expression("await x") : `${token.text} `;
  }

  #atQualifiedPart(): boolean {
    const { kind } = this.#peek();
    return (kind === "." || kind === "::") && this.#peek(1).kind === "<name>";
  }

  #keyword(kind: string, previous: Token): string {
    if (BEFORE_EXPRESSION.has(kind)) return this.#expression(`${kind} x`);
    this.#isInTypeHead ||= TYPE_HEADS.has(kind) && previous.kind !== ":";
    // The only modifier of a finalizer that the grammar knows.
    return kind === "unsafe" && this.#peek().kind === "~" ? "extern " : `${kind} `;
  }

  #isOperatorName(at: number): boolean {
    const { kind } = tokenAt(this.tokens, at - 1);
    return kind === "operator" || kind === "checked";
  }

  #operator(kind: string, previous: Token, at: number): string {
    if (kind === "<") return this.#typeArguments(at);
    if (previous.kind === ")" && VALUE_OPERATORS.has(kind)) return this.#expression(".x()");
    if (kind === "*" && previous.kind === "delegate") return this.#expression("*", "<");
    if (PREFIX_OPERATORS.has(kind) && startsStatement(this.tokens, at)) {
      return this.#expression("x()");
    }
    // Type arguments are passed whole, so this is the start of `>>=`.
    if (kind === ">" && previous.kind !== ">") return this.#expression(".x()");
    if (!BEFORE_EXPRESSION.has(kind)) return kind;
    const isOddTarget = kind !== "=>" && ODD_TARGET_ENDS.has(previous.kind);
    return this.#expression(`${isOddTarget ? ".x" : ""}${kind}x`);
  }

  #typeArguments(at: number): string {
    const closer = endOfTypeArguments(this.tokens, at);
    if (closer < 0) return this.#expression("<x");
    this.index = closer + 1;
    return "<x>";
  }

  #brace(token: Token, previous: Token): string {
    const isBody = previous.kind === ")" || isWordOf(previous, ACCESSOR_WORDS);
    const isOmitted = this.omitsBodies && isBody && !this.#isInTypeHead;
    this.#isInTypeHead = false;
    token.isOutlined = !isOmitted;
    return isOmitted ? this.#group(token, "{}") : "{";
  }

  #group({ partner }: Token, standIn: string): string {
    this.index = Math.max(this.index, partner + 1);
    return standIn;
  }

  /** Passes an expression, which a semicolon or a closing brace ends at the latest. */
  #expression(standIn: string, terminator = ";"): string {
    for (; this.index < this.range.to; this.index++) {
      const { kind, partner } = this.#peek();
      if (kind === terminator || kind === ";" || kind === "}") break;
      this.index = Math.max(this.index, partner);
    }
    return standIn;
  }
}
