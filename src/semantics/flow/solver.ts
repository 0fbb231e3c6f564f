import type { Step } from "./graph.ts";

export interface FlowProblem<State> {
  readonly direction: "forward" | "backward";
  /** The state after a step that does not care what came before it, such as an assignment. */
  fixed(step: Step): State | undefined;
  transfer(step: Step, incoming: State): State;
  /** Must return `left` itself when `right` adds nothing to it. */
  join(left: State, right: State): State;
}

/**
 * Solves one dataflow problem on demand. A query visits only the steps between its own and those
 * that fix the state, so a variable that lives for three lines costs three lines.
 */
export class Solver<State> {
  private readonly states = new Map<Step, State | undefined>();

  constructor(private readonly problem: FlowProblem<State>) {}

  /** The state that flows into these steps; undefined when none does. */
  stateInto(steps: readonly Step[]): State | undefined {
    const sources = steps.flatMap((step) => this.sourcesOf(step));
    this.solve(sources);
    return this.joined(sources);
  }

  private sourcesOf(step: Step): readonly Step[] {
    return this.problem.direction === "forward" ? step.previous : step.next;
  }

  private joined(sources: readonly Step[]): State | undefined {
    let result: State | undefined;
    for (const source of sources) result = this.merged(result, this.states.get(source));
    return result;
  }

  private merged(left: State | undefined, right: State | undefined): State | undefined {
    return left === undefined || right === undefined
      ? (left ?? right)
      : this.problem.join(left, right);
  }

  private solve(targets: readonly Step[]): void {
    const open = this.collectUnsolved(targets);
    const pending = new Set([...open].reverse());
    for (const step of pending) {
      pending.delete(step);
      const incoming = this.joined(this.sourcesOf(step));
      if (incoming === undefined) continue;

      const previous = this.states.get(step);
      const state = this.merged(previous, this.problem.transfer(step, incoming));
      if (state === previous) continue;
      this.states.set(step, state);
      const followers = this.problem.direction === "forward" ? step.next : step.previous;
      for (const follower of followers) if (open.has(follower)) pending.add(follower);
    }
  }

  /** The nearest first. */
  private collectUnsolved(targets: readonly Step[]): Set<Step> {
    const open = new Set<Step>();
    const queue = [...targets];
    for (const step of queue) {
      if (this.states.has(step)) continue;
      const fixed = this.problem.fixed(step);
      this.states.set(step, fixed);
      if (fixed !== undefined) continue;
      open.add(step);
      for (const source of this.sourcesOf(step)) queue.push(source);
    }
    return open;
  }
}

/** The join of a problem whose state is a set. */
export function union<Item>(left: readonly Item[], right: readonly Item[]): readonly Item[] {
  if (left === right) return left;
  const added = right.filter((item) => !left.includes(item));
  return added.length === 0 ? left : [...left, ...added];
}
