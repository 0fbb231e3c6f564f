export type Token =
  | "end"
  /** An identifier, a keyword or a number. */
  | "word"
  | "punctuation"
  /** `text` is the line after its `#`. */
  | "directive";

const WORD =
  /@?[\w\u00aa-\u167f\u1681-\u1fff\u200c-\u200f\u2100-\u2fff\u3001-\ufefe\uff00-\uffff]+/y;
const REST_OF_LINE = /[^\r\n\u0085\u2028\u2029]*/y;
/** A character literal, or a stray quote alone. */
const CHARACTER = /'(?:\\.[^'\r\n]{0,8}'|[^'\r\n]')?/y;
const NEXT_VISIBLE = /\S/g;
/** Code with no brace or directive, whose literals and comments need no care. */
const PLAIN_CODE =
  /[^{}"'/#]*(?:(?:(?<![@$])"(?!"")[^"\\\r\n]*"|\/\/[^\r\n\u0085\u2028\u2029]*)[^{}"'/#]*)*/y;
const BLANKS_AND_LINE_COMMENTS = /\s*(?:\/\/[^\r\n\u0085\u2028\u2029]*\s*)*/y;
/** Up to a brace or a semicolon, with no literal, comment or directive, and no bracket left open. */
const PLAIN_HEADER =
  /[^{};"'/#()[\]]*(?:(?:\([^{};"'/#()]*\)|\[[^{};"'/#[\]]*\])[^{};"'/#()[\]]*)*(?=[{};])/y;
const NEXT_IN_HOLE = /[{}()[\]"'/:]/g;
const NEXT_IN_STRING = /["\\{\r\n]/g;
const MAX_NESTED_STRINGS = 32;

/** Splits C# into words and punctuation, passing over comments and literals, in linear time. */
export class Scanner {
  text = "";
  #position = 0;
  #nestedStrings = 0;
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  next(): Token {
    while (this.#seek(NEXT_VISIBLE)) {
      if (this.#skipCommentOrLiteral()) continue;
      return this.#take(WORD) ? "word" : this.#takeSymbol();
    }
    return "end";
  }

  /** Passes a whole header at once, if it is plain code and has none of these words. */
  skipHeaderWithout(words: RegExp): void {
    const start = this.#skip(BLANKS_AND_LINE_COMMENTS);
    if (this.#take(PLAIN_HEADER) && words.test(this.text)) this.#position = start;
  }

  /** The next brace or directive. Most code is in bodies, where nothing else matters. */
  nextInBody(): Token {
    while (this.#skip(PLAIN_CODE) < this.#source.length) {
      if (this.#skipCommentOrLiteral()) continue;
      const token = this.#takeSymbol();
      if (token === "directive" || this.text !== "/") return token;
    }
    return "end";
  }

  #takeSymbol(): Token {
    this.text = this.#source.charAt(this.#position++);
    if (this.text !== "#") return "punctuation";
    this.#take(REST_OF_LINE);
    return "directive";
  }

  #take(pattern: RegExp): boolean {
    pattern.lastIndex = this.#position;
    if (!pattern.test(this.#source)) return false;
    this.text = this.#source.slice(this.#position, pattern.lastIndex);
    this.#position = pattern.lastIndex;
    return true;
  }

  /** Passes a pattern that also matches nothing, and returns the new position. */
  #skip(pattern: RegExp): number {
    pattern.lastIndex = this.#position;
    if (pattern.test(this.#source)) this.#position = pattern.lastIndex;
    return this.#position;
  }

  /** Moves to the next match of a one-character pattern, and returns the character. */
  #seek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#position;
    this.#position = pattern.test(this.#source) ? pattern.lastIndex - 1 : this.#source.length;
    return this.#source[this.#position];
  }

  #skipPast(terminator: string, from: number): void {
    const found = this.#source.indexOf(terminator, from);
    this.#position = found < 0 ? this.#source.length : found + terminator.length;
  }

  #skipCommentOrLiteral(): boolean {
    const first = this.#source[this.#position];
    const second = this.#source[this.#position + 1];
    if (first === '"') this.#skipString();
    else if (first === "'") this.#take(CHARACTER);
    else if (first === "/" && second === "/") this.#take(REST_OF_LINE);
    else if (first === "/" && second === "*") this.#skipPast("*/", this.#position + 2);
    else return false;
    return true;
  }

  #skipString(): void {
    const source = this.#source;
    const [outer, inner] = [source[this.#position - 2], source[this.#position - 1]];
    const isVerbatim = inner === "@" || (inner === "$" && outer === "@");
    const isInterpolated = inner === "$" || (inner === "@" && outer === "$");
    let quotes = 1;
    while (!isVerbatim && source[this.#position + quotes] === '"') quotes++;

    if (quotes >= 3) return this.#skipPast('"'.repeat(quotes), this.#position + quotes);
    this.#position++;
    this.#skipStringContent(isVerbatim, isInterpolated);
  }

  #skipStringContent(isVerbatim: boolean, isInterpolated: boolean): void {
    for (let found = this.#seek(NEXT_IN_STRING); found; found = this.#seek(NEXT_IN_STRING)) {
      const isDoubled = this.#source[++this.#position] === found;
      if (found === '"') {
        if (!isVerbatim || !isDoubled) return;
        this.#position++;
      } else if (found === "{") {
        if (isDoubled) this.#position++;
        else if (isInterpolated) this.#skipHole();
      } else if (!isVerbatim) {
        if (found !== "\\") return;
        this.#position++;
      }
    }
  }

  /** Stops at the hole's end or at its format, which is text: `{when:HH'h'}`. */
  #skipHole(): void {
    if (this.#nestedStrings >= MAX_NESTED_STRINGS) return;
    this.#nestedStrings++;
    let depth = 0;
    for (let found = this.#seek(NEXT_IN_HOLE); found; found = this.#seek(NEXT_IN_HOLE)) {
      if (this.#skipCommentOrLiteral()) continue;
      this.#position++;
      if (depth === 0 && (found === "}" || found === ":")) break;
      if ("{([".includes(found)) depth++;
      else if ("})]".includes(found) && depth > 0) depth--;
    }
    this.#nestedStrings--;
  }
}
