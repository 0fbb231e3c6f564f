import type { Node } from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { graphAround, stepsOf } from "./control-flow.ts";
import type { Assumption, FlowGraph, Step } from "./graph.ts";
import { namesPlace, placeOf } from "./places.ts";
import { Solver } from "./solver.ts";
import { accessOf } from "./usage.ts";
import { writesOf } from "./writes.ts";

/** Keeps the cost linear in a method with thousands of early returns. */
const MAX_ASSUMPTIONS = 48;

/**
 * What every path to this node has tested, the latest last: the `if`, loop, `?:`, `&&` and `case`
 * conditions around it, and those of earlier statements that leave. A test is dropped once the
 * function assigns to something that it read.
 */
export function assumptionsAt(model: Model, node: Node): readonly Assumption[] {
  const graph = graphAround(model, node);
  return (graph && solverOf(model, graph)?.stateInto(stepsOf(graph, node))) ?? [];
}

const solverOf = question(
  null,
  (model, graph: FlowGraph): Solver<readonly Assumption[]> | null =>
    new Solver<readonly Assumption[]>({
      direction: "forward",
      fixed: (step) => (step === graph.entry ? [] : undefined),
      transfer(step, incoming) {
        if (step.assumption) return [...incoming, step.assumption].slice(-MAX_ASSUMPTIONS);
        if (writesOf(step.node).length === 0) return incoming;
        return incoming.filter(({ subject }) => !invalidates(model, step, subject));
      },
      join(left, right) {
        if (left === right) return left;
        const common = left.filter(
          (one, index) => right[index] === one || right.some((other) => isSameTest(one, other)),
        );
        return common.length === left.length ? left : common;
      },
    }),
);

/** A `finally` is in the graph once for each way into it, and so are its tests. */
function isSameTest(left: Assumption, right: Assumption): boolean {
  if (left.subject !== right.subject || left.outcome !== right.outcome) return false;
  return left.kind === "pattern" && right.kind === "pattern"
    ? left.pattern === right.pattern
    : left.kind === right.kind;
}

const readsIn = question([], (_, tested: Node): readonly Node[] =>
  descendantsOf(tested).filter(
    (node) => (node.kind === "name" || node.kind === "member") && accessOf(node) !== "nameof",
  ),
);

/** Whether a step assigns to something that a tested expression reads. */
export function invalidates(model: Model, step: Step, tested: Node): boolean {
  return writesOf(step.node).some(({ target }) => {
    const place = placeOf(model, target);
    return (
      place !== undefined && readsIn(model, tested).some((read) => namesPlace(model, read, place))
    );
  });
}
