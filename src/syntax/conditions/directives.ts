import { endOfLine } from "../lexing/characters.ts";
import type { Span } from "../nodes/index.ts";
import { type Condition, holds, parseCondition } from "./condition.ts";

export interface Directive extends Span {
  readonly name: string;
  /** The rest of the line, without its comment. */
  readonly argument: string;
  readonly condition: Condition | undefined;
}

export function readDirective(text: string, start: number): Directive {
  const end = endOfLine(text, start);
  const [, name = "", rest = ""] = /^#\s*([a-z]*)(.*)/.exec(text.slice(start, end)) ?? [];
  const argument = rest.replace(/\/\/.*/, "").trim();
  const condition = name === "if" || name === "elif" ? parseCondition(argument) : undefined;
  return { start, end, name, argument, condition };
}

/** `waiting` has taken no branch yet; `done` has, or lies in a dropped branch itself. */
type GroupState = "active" | "waiting" | "done";

/** Follows the directives of a file in order, and knows whether the code after them counts. */
export class BranchTracker {
  readonly #groups: GroupState[] = [];
  readonly #overrides = new Map<string, boolean>();

  constructor(private readonly symbols: ReadonlySet<string>) {}

  get isActive(): boolean {
    return (this.#groups.at(-1) ?? "active") === "active";
  }

  follow({ name, argument, condition }: Directive): void {
    if (name === "if") this.#groups.push(this.isActive ? this.#enter(condition) : "done");
    else if (name === "endif") this.#groups.pop();
    else if (name === "elif" || name === "else") {
      const state = this.#groups.pop();
      if (state) this.#groups.push(state === "waiting" ? this.#enter(condition) : "done");
    } else if ((name === "define" || name === "undef") && this.isActive) {
      this.#overrides.set(argument, name === "define");
    }
  }

  #enter(condition: Condition | undefined): GroupState {
    const isDefined = (symbol: string) => this.#overrides.get(symbol) ?? this.symbols.has(symbol);
    return !condition || holds(condition, isDefined) ? "active" : "waiting";
  }
}
