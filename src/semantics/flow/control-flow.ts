import { isFunction, isKind } from "../../syntax/navigation.ts";
import type { Node } from "../../syntax/nodes/index.ts";
import type { Verdict } from "../answers.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { GraphWriter } from "./graph-writer.ts";
import { link, type FlowGraph, type Step } from "./graph.ts";
import { StatementFlow } from "./statement-flow.ts";

/** The function, or the field or property initializer, whose flow a node is part of. */
export function flowOwnerOf(node: Node): Node | undefined {
  for (let owner = node.parent; owner; owner = owner.parent) {
    if (isFunction(owner) || owner.kind === "property") return owner;
    if (owner.kind === "variable" && owner.parent?.kind === "field") return owner;
  }
  return undefined;
}

/** Of a function or an initialized field or property; null when it is beyond analysis. */
export const graphOf = question(null, (model, owner: Node): FlowGraph | null => {
  const writer = new GraphWriter();
  const flow = new StatementFlow(model, writer);
  if ("initializer" in owner && owner.initializer) flow.expressions.evaluate(owner.initializer);

  const body = isFunction(owner) ? owner.body : undefined;
  if (body?.kind === "opaqueExpression") return null;
  if (body?.kind === "block") flow.run(body);
  else if (body) flow.perform(body);

  link(writer.take(), flow.exit.step);
  if (flow.isTooComplex) return null;
  return { owner, entry: writer.entry, exit: flow.exit.step, steps: writer.steps };
});

export function graphAround(model: Model, node: Node): FlowGraph | null {
  const owner = flowOwnerOf(node);
  return owner ? graphOf(model, owner) : null;
}

/** The steps at which a node takes effect. A branching condition stands for its first operand. */
export function stepsOf(graph: FlowGraph, node: Node): readonly Step[] {
  const steps = graph.steps.get(node);
  if (steps) return steps;
  if (node.kind === "expressionStatement") return stepsOf(graph, node.expression);
  if (node.kind === "unary") return stepsOf(graph, node.operand);
  if (node.kind === "binary") return stepsOf(graph, node.left);
  return isKind(node, ["if", "while"]) ? stepsOf(graph, node.condition) : [];
}

export interface Route {
  /** Control sets out just after this node, or from the function's start. */
  readonly from: Node | "entry";
  /** `exit` is a normal return. */
  readonly to: Node | "exit";
  /** Paths end at the steps that this accepts. */
  readonly avoiding?: (step: Step) => boolean;
}

export function endsOf(graph: FlowGraph, { from, to }: Route) {
  return {
    starts: from === "entry" ? [graph.entry] : stepsOf(graph, from),
    goals: to === "exit" ? [graph.exit] : stepsOf(graph, to),
  };
}

/** Whether the graph has such a path, whatever its conditions. See also `isFeasible`. */
export function canReach(graph: FlowGraph | null, route: Route): Verdict {
  if (!graph) return "unknown";
  const { starts, goals } = endsOf(graph, route);
  if (starts.length === 0 || goals.length === 0) return "unknown";
  for (const step of stepsAfter(starts, route.avoiding)) {
    if (goals.includes(step)) return "yes";
  }
  return "no";
}

/** Every step that can follow these, the nearest first. One to avoid is yielded but not passed. */
export function* stepsAfter(
  starts: readonly Step[],
  avoiding?: (step: Step) => boolean,
): Generator<Step> {
  const found = new Set(starts.flatMap((step) => step.next));
  for (const step of found) {
    yield step;
    if (!avoiding?.(step)) step.next.forEach((next) => found.add(next));
  }
}

/** Whether a function cannot return without passing this node. */
export function isOnEveryPath(model: Model, at: Node): boolean {
  const avoiding = ({ node }: Step) => node === at;
  return canReach(graphAround(model, at), { from: "entry", to: "exit", avoiding }) === "no";
}
