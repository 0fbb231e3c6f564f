import { isWord, type Token, tokenAt } from "../lexing/token.ts";
import { type Deadline, DEPTH_LIMIT } from "../limits.ts";
import type { Expression, Named, Node, NodeKind, NodeOf, UnparsedMember } from "../nodes/index.ts";

type Fields<Built> = Built extends unknown
  ? Omit<
      Built,
      "kind" | "start" | "end" | "parent" | "isParenthesized" | "isForgiven" | "outerSpan"
    >
  : never;

export type Writable<Built> = { -readonly [Field in keyof Built]: Built[Field] };

/** Abandons the member that is being read. */
export class Unreadable extends Error {
  constructor(readonly reason: UnparsedMember["reason"]) {
    super(reason);
  }
}

// Made once: a damaged file may fail thousands of times, and a stack trace is costly.
export const SYNTAX_ERROR = new Unreadable("syntaxError");
export const TOO_DEEP = new Unreadable("tooDeep");

/** Shared by every empty list. */
export const NONE: readonly never[] = [];

const STEPS_BETWEEN_CLOCK_CHECKS = 4096;

/** A position among the tokens of a file, and the means to build nodes that end there. */
export class Reader {
  index = 0;
  token: Token;
  /** Inside a query, words such as `select` are keywords. */
  isInQuery = false;
  /** How many `?` still wait for their `:`. */
  openConditionals = 0;
  #depth = 0;
  #steps = 0;

  constructor(
    readonly tokens: readonly Token[],
    readonly deadline: Deadline,
  ) {
    this.token = tokenAt(tokens, 0);
  }

  get start(): number {
    return this.token.start;
  }

  /** The end of the last token read. */
  get end(): number {
    return tokenAt(this.tokens, this.index - 1).end;
  }

  peek(distance = 1): Token {
    return tokenAt(this.tokens, this.index + distance);
  }

  /** The token that follows the partner of an opening bracket. */
  after(opener: Token): Token {
    return tokenAt(this.tokens, opener.partner < 0 ? this.tokens.length : opener.partner + 1);
  }

  moveTo(index: number): void {
    this.index = index;
    this.token = tokenAt(this.tokens, index);
  }

  next(): Token {
    const { token } = this;
    this.moveTo(this.index + 1);
    return token;
  }

  at(kind: string): boolean {
    return this.token.kind === kind;
  }

  atWord(word: string): boolean {
    return isWord(this.token, word);
  }

  accept(kind: string): boolean {
    if (this.token.kind !== kind) return false;
    this.next();
    return true;
  }

  acceptWord(word: string): boolean {
    if (!this.atWord(word)) return false;
    this.next();
    return true;
  }

  expect(kind: string): Token {
    if (this.token.kind !== kind) throw SYNTAX_ERROR;
    return this.next();
  }

  expectWord(word: string): void {
    if (!this.acceptWord(word)) throw SYNTAX_ERROR;
  }

  name(): Named {
    const { text, start, end } = this.expect("<name>");
    return { name: text, nameSpan: { start, end } };
  }

  /** One item or more, with commas between them. */
  separated<Item>(read: (reader: Reader) => Item): Item[] {
    const items = [read(this)];
    while (this.accept(",")) items.push(read(this));
    return items;
  }

  /** Items between brackets. Braces and square brackets allow a last comma. */
  list<Item>(opener: string, closer: string, read: (reader: Reader) => Item): readonly Item[] {
    this.expect(opener);
    if (this.accept(closer)) return NONE;
    const items = [read(this)];
    while (this.accept(",") && (closer === ")" || !this.at(closer))) items.push(read(this));
    this.expect(closer);
    return items;
  }

  parenthesized<Item>(read: (reader: Reader) => Item): Item {
    this.expect("(");
    const item = read(this);
    this.expect(")");
    return item;
  }

  /** Every cycle of reading functions passes through here, which bounds both stack and time. */
  descend(): void {
    if (++this.#depth > DEPTH_LIMIT) throw TOO_DEEP;
    const isDue = ++this.#steps % STEPS_BETWEEN_CLOCK_CHECKS === 0;
    if (isDue && this.deadline.hasPassed) throw this.deadline.error();
  }

  ascend<Result>(result: Result): Result {
    this.#depth--;
    return result;
  }

  /** Reads, or gives the reason why it could not and leaves the position where it was. */
  attempt<Result>(read: () => Result): Result | Unreadable {
    const { index, isInQuery, openConditionals } = this;
    const depth = this.#depth;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      this.moveTo(index);
      Object.assign(this, { isInQuery, openConditionals });
      this.#depth = depth;
      return error;
    }
  }

  node<Kind extends Exclude<NodeKind, Expression["kind"]>>(
    kind: Kind,
    start: number,
    fields: Fields<NodeOf<Kind>>,
  ): NodeOf<Kind> {
    const base = { kind, start, end: this.end, parent: undefined };
    return Object.assign(base, fields) as Node as NodeOf<Kind>;
  }

  expression<Kind extends Expression["kind"]>(
    kind: Kind,
    start: number,
    fields: Fields<NodeOf<Kind>>,
  ): NodeOf<Kind> {
    const base = {
      kind,
      start,
      end: this.end,
      parent: undefined,
      isParenthesized: false,
      isForgiven: false,
      outerSpan: undefined,
    };
    return Object.assign(base, fields) as Node as NodeOf<Kind>;
  }
}
