import { isWordOf, setOf, type Token } from "./token.ts";
import { ACCESSOR_WORDS } from "./vocabulary.ts";

const TYPE_HEADS = setOf("namespace class struct interface enum record extension");

/** Follows the tokens of declarations, and tells the `{` of a member's body from every other. */
export class BodyFinder {
  #previous: Token | undefined;
  /** Top-level statements, whose blocks look like bodies, come before the first type. */
  #hasSeenType = false;
  #isInTypeHead = false;
  #isInAccessors = false;
  #isInExpression = false;
  #isInBody = false;
  /** Braces count only inside an expression or other brackets. */
  #openBrackets = 0;

  /** Where in doubt, as after `where T : class`, the answer is no. */
  opensBody(token: Token): boolean {
    const previous = this.#previous;
    this.#previous = token;
    if (token.kind !== "{" || this.#isInExpression || this.#openBrackets > 0) {
      this.#follow(token);
      return false;
    }
    const isOfType = this.#isInTypeHead;
    this.#isInTypeHead = false;
    this.#hasSeenType ||= isOfType;
    if (isOfType || !this.#hasSeenType || !previous) return false;
    this.#isInBody = this.#isInAccessors
      ? isWordOf(previous, ACCESSOR_WORDS)
      : previous.kind === ")";
    this.#isInAccessors ||= !this.#isInBody;
    return this.#isInBody;
  }

  #follow({ kind, text }: Token): void {
    if (kind === "(" || kind === "[" || kind === "{") this.#openBrackets++;
    else if (this.#openBrackets > 0) {
      if (kind === ")" || kind === "]" || kind === "}") this.#openBrackets--;
    } else if (kind === ";" || kind === "}") this.#endDeclaration(kind);
    else if (kind === "=" || kind === "=>") this.#isInExpression = true;
    else this.#isInTypeHead ||= TYPE_HEADS.has(text);
  }

  #endDeclaration(kind: ";" | "}"): void {
    if (kind === "}" && !this.#isInBody) this.#isInAccessors = false;
    this.#isInBody = this.#isInExpression = this.#isInTypeHead = false;
  }
}
