import type { Expression, Node, Pattern } from "../../syntax/nodes/index.ts";

/** What taking one side of a branch tells. */
export type Assumption = { readonly outcome: boolean; readonly subject: Expression } & (
  | /** `subject` is a condition with no `!`, `&&` or `||` at its top. */
    { readonly kind: "condition" }
  /** Of `??`, `??=` and `?.`: `outcome` says whether `subject` is null. */
  | { readonly kind: "null" }
  /** Of a `case` or a switch arm. */
  | { readonly kind: "pattern"; readonly pattern: Pattern }
);

/**
 * A step with a `node` is that node taking effect, after its operands. Besides expressions these
 * are: a `variable` getting its first value, a `ref` or `out` `argument` being written, an
 * initializer entry, a `foreach` moving on, a `using` disposing, entering a `catch`, and jumps.
 */
export interface Step {
  readonly node: Node | undefined;
  readonly assumption: Assumption | undefined;
  readonly next: Step[];
  readonly previous: Step[];
}

/** The control flow of one function or initializer. A lambda or query in it is a single step. */
export interface FlowGraph {
  readonly owner: Node;
  readonly entry: Step;
  /** Reached by returning or by running off the end, not by throwing. */
  readonly exit: Step;
  /** A node has no step if it cannot be reached, and in a `finally` one for each way through it. */
  readonly steps: ReadonlyMap<Node, readonly Step[]>;
}

export function createStep(node?: Node, assumption?: Assumption): Step {
  return { node, assumption, next: [], previous: [] };
}

export function link(from: readonly Step[], to: Step): void {
  for (const step of from) {
    step.next.push(to);
    to.previous.push(step);
  }
}
