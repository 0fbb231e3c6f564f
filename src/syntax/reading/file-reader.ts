import { outline, type OutlineRequest } from "../grammar/outline.ts";
import type { Token } from "../lexing/token.ts";
import type { Deadline } from "../limits.ts";
import type { Block, Body, Node, UnparsedMember } from "../nodes/index.ts";
import { link } from "./linking.ts";
import { readBody } from "./locals.ts";
import { Reader, SYNTAX_ERROR, Unreadable, type Writable } from "./reader.ts";
import { endOfMember } from "./recovery.ts";

/** Reads the declarations of a file, keeping an error in one of them from the others. */
export class FileReader extends Reader {
  /** Stand-ins for bodies that were passed over. */
  readonly postponedBodies: Block[] = [];

  constructor(
    readonly text: string,
    tokens: readonly Token[],
    deadline: Deadline,
    private readonly postponesBodies: boolean,
  ) {
    super(tokens, deadline);
  }

  outline(context: OutlineRequest["context"], from: number, to: number): void {
    // A member alone is asked about when there is an error near, which its body may hold.
    const omitsBodies = this.postponesBodies || context === "member";
    outline(this.tokens, { context, from, to, omitsBodies }, this.deadline);
  }

  /** Reads one member, or else passes over it, up to the token at `limit` at the most. */
  isolated<Read extends Node>(
    limit: number,
    read: () => Read,
    findEnd = endOfMember,
  ): Read | UnparsedMember {
    const { start } = this;
    const result = this.attempt(() => {
      const member = link(read());
      if (this.index > limit) throw SYNTAX_ERROR;
      return member;
    });
    if (result instanceof Unreadable) {
      this.moveTo(findEnd(this, limit));
      return this.node("unparsedMember", start, { reason: result.reason });
    }
    // Marks the member as linked until its real parent is built.
    (result as Writable<Node>).parent = result;
    return result;
  }

  memberBody(): Body {
    const { start, token } = this;
    if (!this.postponesBodies || !this.at("{") || token.partner < 0) return readBody(this);
    this.moveTo(token.partner + 1);
    const standIn = this.node("block", start, { statements: [] });
    this.postponedBodies.push(standIn);
    return standIn;
  }
}
