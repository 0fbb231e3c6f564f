import type { Expression, Node } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { graphAround } from "./control-flow.ts";
import { isFeasible } from "./feasibility.ts";
import type { Step } from "./graph.ts";
import { NullProblem } from "./null-problem.ts";
import { placeOf } from "./places.ts";
import { calledNameOf } from "./usage.ts";

/** Unseen code is judged by its name here, which can cost a comment and never makes one. */
const SOUNDS_FINAL = /Throw|Fail|Fatal|Abort|Exit|Quit|Inconclusive|Ignore|Skip|Assert/;

/**
 * Whether a variable that is null just after `from` can still be null at `use`, on a path that does
 * not contradict itself. `ownWrite` is the step that stores that null, where `from` is only a part of
 * its value. It is costly, so ask it last.
 */
export function staysNull(model: Model, from: Node, use: Expression, ownWrite?: Node): boolean {
  const place = placeOf(model, use);
  const graph = graphAround(model, use);
  if (!place || !graph) return false;
  const problem = new NullProblem(model, graph, place);
  const avoiding = (step: Step) =>
    (!ownWrite || step.node !== ownWrite) && (problem.stopsNull(step) || mayNotReturn(model, step));
  return isFeasible(model, graph, { from, to: use, avoiding }) === "yes";
}

/** `Assert.Fail(…)` and its like, from a package. */
function mayNotReturn(model: Model, { node }: Step): boolean {
  if (node?.kind !== "call" || node.parent?.kind !== "expressionStatement") return false;
  const isFailedAssertion =
    node.args.some(({ value }) => value.kind === "literal" && value.value === false) &&
    calledNameOf(node).endsWith("True");
  const soundsFinal = isFailedAssertion || SOUNDS_FINAL.test(calledNameOf(node));
  return soundsFinal && model.invocationsOf(node).length === 0;
}
