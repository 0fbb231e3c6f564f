import type { Node } from "../../syntax/nodes/index.ts";
import { cached } from "../memo.ts";
import { createStep, link, type Assumption, type Step } from "./graph.ts";

/** The steps after which control goes on; empty where it cannot. */
export type Frontier = readonly Step[];

/** Appends steps to a graph under construction. */
export class GraphWriter {
  readonly entry = createStep();
  readonly steps = new Map<Node, Step[]>();
  frontier: Frontier = [this.entry];
  /** Where an exception goes; undefined outside any `try`. */
  handler: Step | undefined;

  add(node: Node): void {
    if (this.frontier.length === 0) return;
    const step = this.append(createStep(node));
    cached(this.steps, node, () => []).push(step);
  }

  /** For a node that may throw instead of taking effect. */
  addFallible(node: Node): void {
    this.mayThrow();
    this.add(node);
  }

  mayThrow(): void {
    if (this.handler) link(this.frontier, this.handler);
  }

  assume(from: Frontier, assumption: Assumption): Frontier {
    if (from.length === 0) return from;
    const step = createStep(undefined, assumption);
    link(from, step);
    return [step];
  }

  /** A step that later code can lead back to. */
  mark(): Step {
    const step = createStep();
    return this.frontier.length === 0 ? step : this.append(step);
  }

  append(step: Step): Step {
    link(this.frontier, step);
    this.frontier = [step];
    return step;
  }

  merge(...frontiers: Frontier[]): void {
    this.frontier = frontiers.flat();
    if (this.frontier.length > 1) this.append(createStep());
  }

  /** Ends the current path, and returns where it had got to. */
  take(): Frontier {
    const { frontier } = this;
    this.frontier = [];
    return frontier;
  }
}
