import type { Construct } from "../grammar/constructs.ts";

/**
 * A keyword or a punctuator is its own kind. The other kinds are `<name>` (contextual keywords
 * too), `<number>`, `<char>`, `<string>`, `<error>`, `<end>`, and the pieces of an interpolated
 * string: `$start`, `$text`, `$open`, `$format`, `$close` and `$end`.
 */
export interface Token {
  readonly kind: string;
  /** For a name, what the compiler sees; for `$text`, its value; else the source text. */
  text: string;
  readonly start: number;
  readonly end: number;
  /** For a bracket, the index of the one that matches it; else -1. */
  partner: number;
  /** What the grammar says starts here. */
  construct: Construct | undefined;
  /** For `{`: whether the grammar has seen what it encloses. */
  isOutlined: boolean;
}

export function createToken(kind: string, text: string, start: number, end: number): Token {
  return { kind, text, start, end, partner: -1, construct: undefined, isOutlined: false };
}

const END = createToken("<end>", "", 0, 0);

export function tokenAt(tokens: readonly Token[], index: number): Token {
  return (index < 0 ? undefined : tokens[index]) ?? END;
}

/** Whether the token is this contextual keyword. `@await` is longer than its name, and is not. */
export function isWord(token: Token, word: string): boolean {
  return token.kind === "<name>" && token.end - token.start === word.length && token.text === word;
}

export function isWordOf(token: Token, words: ReadonlySet<string>): boolean {
  return isWord(token, token.text) && words.has(token.text);
}

export function setOf(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}
