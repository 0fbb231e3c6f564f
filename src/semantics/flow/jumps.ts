import type { Block, Node } from "../../syntax/nodes/index.ts";
import { isInside } from "../../syntax/navigation.ts";
import { cached } from "../memo.ts";
import type { GraphWriter } from "./graph-writer.ts";
import { createStep, link, type Step } from "./graph.ts";

export interface JumpTarget {
  readonly step: Step;
  /** The statement in which control lands; undefined for leaving the function. */
  readonly within: Node | undefined;
}

/** A `try` with a `finally`, which runs on every jump out of it. */
export interface Cleanup {
  readonly statement: Node;
  readonly block: Block;
  /** For each place that a jump leads to, the step at which such jumps gather. */
  readonly departures: Map<JumpTarget, Step>;
}

export function jumpTarget(within: Node | undefined): JumpTarget {
  return { step: createStep(), within };
}

/** Ends the current path at the target, or first at the `finally` that lies on the way. */
export function jump(writer: GraphWriter, target: JumpTarget, cleanup: Cleanup | undefined): void {
  const from = writer.take();
  if (from.length === 0) return;
  const leavesTry = cleanup && !(target.within && isInside(target.within, cleanup.statement));
  link(from, leavesTry ? cached(cleanup.departures, target, createStep) : target.step);
}

/** The step as a frontier, if anything leads to it. */
export function ifReached(step: Step): Step[] {
  return step.previous.length > 0 ? [step] : [];
}
