import type { Deadline } from "../limits.ts";
import type { Comment } from "../source-file.ts";
import { BodyFinder } from "./body-finder.ts";
import {
  endOfLine,
  endOfMatch,
  indentBefore,
  isAsciiLetter,
  isDigit,
  isLineEnd,
  isSpace,
} from "./characters.ts";
import { resolveEscapes } from "./escapes.ts";
import { scanString } from "./strings.ts";
import { createToken, type Token, tokenAt } from "./token.ts";
import { internedName, KEYWORDS, PUNCTUATORS_BY_START } from "./vocabulary.ts";

const NAME =
  /@?(?:[\p{L}\p{Nl}_]|\\u[\da-f]{4,8})(?:[\p{L}\p{Nl}\p{Nd}\p{Pc}\p{Mn}\p{Mc}\p{Cf}]|\\u)*/iuy;
const ASCII_WORD = /\w+/y;
const NUMBER =
  /0[xb][\da-f_]+[ul]{0,2}|(?:\d[\d_]*)?(?:\.\d[\d_]*)?(?:e[+-]?\d[\d_]*)?(?:[fdm]|[ul]{1,2})?/iy;
const CHARACTER = /'(?:[^'\\\r\n]|\\.[\da-fA-F]{0,8})'/y;
const CONFLICT_MARKER = /(?<=^|\n)(?:<{7} |={7}\r?\n|>{7} |\|{7} )/y;
/** Holds no brace or directive, and no comment or literal that needs care. */
const PLAIN_CODE = /[^{}"'/#@$]*(?:"(?!"")[^"\\\r\n\u0085\u2028\u2029]*"[^{}"'/#@$]*)*/y;
const BLANKS = /[ \t\r\n]*/y;
const NESTED_HOLE_LIMIT = 64;

/** Handles the directive whose `#` is at `start`, and returns the offset at which code resumes. */
export type DirectiveHandler = (start: number) => number;

export class Lexer {
  readonly tokens: Token[] = [];
  readonly comments: Comment[] = [];
  position = 0;
  #hasUnclosedComment = false;
  #openHoles = 0;

  constructor(
    readonly text: string,
    private readonly onDirective: DirectiveHandler,
    private readonly deadline?: Deadline,
  ) {}

  scanAll(from = 0): this {
    this.position = from;
    while (this.#skipTrivia()) this.#scanToken();
    this.emit("<end>", this.position);
    return this;
  }

  /** Like `scanAll`, but of most members' bodies only the two braces are kept. */
  scanDeclarations(): this {
    const bodies = new BodyFinder();
    while (this.#skipTrivia()) {
      const first = this.tokens.length;
      this.#scanToken();
      if (bodies.opensBody(tokenAt(this.tokens, first))) this.#skipBlock();
    }
    this.emit("<end>", this.position);
    return this;
  }

  /** Keeps no token, for a caller that wants only the directives. */
  skipAll(): void {
    while (this.#skipToBrace()) this.position++;
  }

  emit(kind: string, end: number, text = this.text.slice(this.position, end)): Token {
    const token = createToken(kind, text, this.position, end);
    this.tokens.push(token);
    this.position = end;
    return token;
  }

  /** Forgets what was scanned from this offset on. Only this can make lexing slow. */
  rewind(position: number, tokenCount: number): void {
    if (this.deadline?.hasPassed) throw this.deadline.error();
    this.position = position;
    this.tokens.length = tokenCount;
    while ((this.comments.at(-1)?.start ?? -1) >= position) this.comments.pop();
  }

  /** Scans up to the `:` or `}` that ends the expression of a hole, and tells whether one came. */
  scanHoleExpression(): boolean {
    if (this.#openHoles >= NESTED_HOLE_LIMIT) return false;
    this.#openHoles++;
    let depth = 0;
    let isClosed = false;
    while (this.#skipTrivia()) {
      const character = this.text.charAt(this.position);
      isClosed = depth <= 0 && (character === "}" || character === ":");
      if (isClosed || (depth <= 0 && character === ";")) break;
      if ("([{".includes(character)) depth++;
      if (")]}".includes(character)) depth--;
      this.#scanToken();
      if (this.tokens.at(-1)?.kind === "<error>") break;
    }
    this.#openHoles--;
    return isClosed;
  }

  /** Stops before the brace that closes the block. */
  #skipBlock(): void {
    for (let depth = 1; this.#skipToBrace(); this.position++) {
      depth += this.text[this.position] === "{" ? 1 : -1;
      if (depth === 0) return;
    }
  }

  #skipToBrace(): boolean {
    const { text, tokens } = this;
    const tokenCount = tokens.length;
    for (;;) {
      this.position = endOfMatch(PLAIN_CODE, text, this.position);
      if (!this.#skipTrivia()) return false;
      if (text[this.position] === "{" || text[this.position] === "}") return true;
      this.#scanToken();
      tokens.length = tokenCount;
    }
  }

  /** Moves to the next token, and tells whether there is one. */
  #skipTrivia(): boolean {
    const { text } = this;
    let offset = this.position;
    while (offset < text.length) {
      const code = text.charCodeAt(offset);
      if (code === 0x0a || code === 0x0d) {
        offset = endOfMatch(BLANKS, text, offset);
        continue;
      }
      const mayBeBlank = code <= 0x20 || code > 0x7f;
      if (code === 0x20 || (mayBeBlank && (isLineEnd(code) || isSpace(code)))) {
        offset++;
        continue;
      }
      let end = offset;
      if (code === 0x2f) end = this.#skipComment(offset);
      else if (code === 0x23 && this.#isDirective(offset)) end = this.onDirective(offset);
      if (end === offset) break;
      offset = end;
    }
    this.position = offset;
    return offset < text.length;
  }

  #isDirective(offset: number): boolean {
    return this.#openHoles === 0 && indentBefore(this.text, offset) >= 0;
  }

  #skipComment(start: number): number {
    const { text } = this;
    let end = start;
    if (text[start + 1] === "/") end = endOfLine(text, start);
    else if (text[start + 1] === "*" && !this.#hasUnclosedComment) {
      const closer = text.indexOf("*/", start + 2);
      // Remembered, so that many unclosed comments do not each search the rest of the file.
      this.#hasUnclosedComment = closer < 0;
      if (closer >= 0) end = closer + 2;
    }
    if (end > start) this.comments.push({ start, end, text: text.slice(start, end) });
    return end;
  }

  #scanToken(): void {
    const { text, position } = this;
    const code = text.charCodeAt(position);
    if (isAsciiLetter(code)) this.#scanWord();
    else if (isDigit(code) || (code === 0x2e && isDigit(text.charCodeAt(position + 1)))) {
      this.emit("<number>", endOfMatch(NUMBER, text, position));
    } else if (!this.#scanPunctuator(code) && !scanString(this)) {
      const characterEnd = endOfMatch(CHARACTER, text, position);
      if (characterEnd >= 0) this.emit("<char>", characterEnd);
      else this.#scanUnusualName();
    }
  }

  #scanWord(): void {
    const { text, position } = this;
    const end = endOfMatch(ASCII_WORD, text, position);
    const code = end < text.length ? text.charCodeAt(end) : 0;
    if ((code > 0x7f || code === 0x5c) && endOfMatch(NAME, text, position) > end) {
      this.#scanUnusualName();
      return;
    }
    const word = text.slice(position, end);
    const keyword = text.charCodeAt(position) >= 0x5f ? KEYWORDS.get(word) : undefined;
    this.emit(keyword ?? "<name>", end, keyword ?? internedName(word));
  }

  /** `@class`, `größe` and `\u0061`; anything else is an error. */
  #scanUnusualName(): void {
    const { text, position } = this;
    const end = endOfMatch(NAME, text, position);
    if (end < 0) this.emit("<error>", position + 1);
    else {
      const name = resolveEscapes(text.slice(position, end)).replace(/^@|\p{Cf}/gu, "");
      this.emit("<name>", end, name);
    }
  }

  #scanPunctuator(code: number): boolean {
    const { text, position } = this;
    const isRepeated = text.charCodeAt(position + 2) === code;
    const isUnclosedComment = code === 0x2f && text[position + 1] === "*";
    if (isUnclosedComment || (isRepeated && endOfMatch(CONFLICT_MARKER, text, position) >= 0)) {
      this.emit("<error>", endOfLine(text, position));
      return true;
    }
    for (const punctuator of PUNCTUATORS_BY_START[code] ?? []) {
      if (punctuator.length === 1 || text.startsWith(punctuator, position)) {
        this.emit(punctuator, position + punctuator.length, punctuator);
        return true;
      }
    }
    return false;
  }
}
