import { outline, type OutlineRequest } from "../grammar/outline.ts";
import { type Token, tokenAt } from "../lexing/token.ts";
import { Deadline, ParseLimitError } from "../limits.ts";
import type { Block, Body, Node, UnparsedMember } from "../nodes/index.ts";
import { link } from "./linking.ts";
import { readBody } from "./locals.ts";
import { Reader, SYNTAX_ERROR, Unreadable, type Writable } from "./reader.ts";
import { endOfMember } from "./recovery.ts";
import { readBlock } from "./statements.ts";

/** Reads the declarations of a file, keeping an error in one of them from the others. */
export class FileReader extends Reader {
  /** Stand-ins for bodies that were passed over, each with the index of its brace. */
  readonly #postponed = new Map<Block, number>();

  constructor(
    readonly text: string,
    tokens: readonly Token[],
    deadline: Deadline,
    private readonly postponesBodies: boolean,
  ) {
    super(tokens, deadline);
  }

  outline(context: OutlineRequest["context"], from: number, to: number): void {
    outline(this.tokens, { context, from, to, omitsBodies: this.postponesBodies }, this.deadline);
  }

  /** Reads one member, or else passes over it, up to the token at `limit` at the most. */
  isolated<Read extends Node>(limit: number, read: () => Read): Read | UnparsedMember {
    const { start } = this;
    const result = this.attempt(() => {
      const member = link(read());
      if (this.index > limit) throw SYNTAX_ERROR;
      return member;
    });
    if (result instanceof Unreadable) {
      this.moveTo(endOfMember(this, limit));
      return this.node("unparsedMember", start, { reason: result.reason });
    }
    // Marks the member as linked until its real parent is built.
    (result as Writable<Node>).parent = result;
    return result;
  }

  memberBody(): Body {
    const { index, start, token } = this;
    if (!this.postponesBodies || !this.at("{") || token.partner < 0) return readBody(this);
    this.moveTo(token.partner + 1);
    const standIn = this.node("block", start, { statements: [] });
    this.#postponed.set(standIn, index);
    return standIn;
  }

  /** Call last: from here on, walking into a body reads it. */
  readBodiesOnDemand(): void {
    const { tokens } = this;
    for (const [{ parent: owner }, index] of this.#postponed) {
      if (!owner) continue;
      let body: Body;
      const get = () => (body ??= readPostponedBody(tokens, index, owner));
      Object.defineProperty(owner, "body", { get, enumerable: true });
    }
  }
}

/** A body that cannot be read is opaque: an empty block would claim that it does nothing. */
function readPostponedBody(tokens: readonly Token[], index: number, owner: Node): Body {
  const reader = new Reader(tokens, new Deadline());
  const { start, partner } = tokenAt(tokens, index);
  let body: Writable<NonNullable<Body>>;
  try {
    reader.moveTo(index);
    body = link(readBlock(reader));
  } catch (error) {
    if (!(error instanceof Unreadable || error instanceof ParseLimitError)) throw error;
    reader.moveTo(partner + 1);
    body = reader.expression("opaqueExpression", start, {});
  }
  body.parent = owner;
  return body;
}
