import type { Expression, Node } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { graphAround } from "./control-flow.ts";
import { isFeasible } from "./feasibility.ts";
import type { Step } from "./graph.ts";
import { NullProblem } from "./null-problem.ts";
import { placeOf } from "./places.ts";
import { calledNameOf } from "./usage.ts";

/** Unseen code is judged by its name here, which can cost a comment and never makes one. */
export function soundsFinal(name: string): boolean {
  return /Throw|Fail|Fatal|Abort|Exit|Quit|Inconclusive|Ignore|Skip|Assert/.test(name);
}

export interface NullRoute {
  /** The variable is null just after this. */
  readonly from: Node;
  readonly to: Expression;
  /** The step that stores the null, where `from` is only a part of its value. */
  readonly storedBy?: Node;
  /** Whether the path must get there with no test but `from`. */
  readonly isDirect?: boolean;
}

/** Whether the null can get there on a path that does not contradict itself. It is costly, so ask it last. */
export function staysNull(model: Model, { from, to, storedBy, isDirect }: NullRoute): boolean {
  const place = placeOf(model, to);
  const graph = graphAround(model, to);
  if (!place || !graph) return false;
  const problem = new NullProblem(model, graph, place);

  function avoiding(step: Step): boolean {
    if (storedBy && step.node === storedBy) return false;
    if (isDirect && step.assumption && step.assumption.subject !== from) return true;
    return problem.stopsNull(step) || mayNotReturn(model, step);
  }
  return isFeasible(model, graph, { from, to, avoiding, weighsEarlierTests: isDirect }) === "yes";
}

/** `Assert.Fail(…)` and its like, from a package. */
export function mayNotReturn(model: Model, { node }: Step): boolean {
  if (node?.kind !== "call" || node.parent?.kind !== "expressionStatement") return false;
  const isFailedAssertion =
    node.args.some(({ value }) => value.kind === "literal" && value.value === false) &&
    calledNameOf(node).endsWith("True");
  return (
    (isFailedAssertion || soundsFinal(calledNameOf(node))) && model.invocationsOf(node).length === 0
  );
}
