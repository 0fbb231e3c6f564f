import { isInside } from "../../../syntax/navigation.ts";
import type { Call, Expression, Loop, Name, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { graphAround } from "../../flow/control-flow.ts";
import { isFeasible } from "../../flow/feasibility.ts";
import type { Step } from "../../flow/graph.ts";
import { placeOf } from "../../flow/places.ts";
import { calledNameOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import { writeTo } from "../../flow/writes.ts";
import type { Model } from "../../model.ts";
import { isVariable } from "../../symbols/symbols.ts";
import { collectionKindOf, mutationBy } from "./collections.ts";
import { countedBy } from "../numbers/counted-loops.ts";
import { isRepeatedIn, loopsRepeating, variesIn } from "./enumeration.ts";
import { isSameValue } from "../expressions/same-value.ts";

export interface Skip {
  readonly list: Expression;
  readonly index: Name;
  readonly loop: Loop;
  /** The `i++`. */
  readonly step: Node;
}

/** Where a call removes the current element of a list, and a loop then steps over its successor. */
export function skipAfter(model: Model, call: Call): Skip | undefined {
  const name = calledNameOf(call);
  if ((name !== "RemoveAt" && name !== "Remove") || call.args.length !== 1) return undefined;
  const loops = loopsRepeating(call);
  const list = loops.length > 0 ? mutationBy(model, call)?.collection : undefined;
  const index = list && indexRemovedBy(model, call, list);
  if (!list || !index) return undefined;

  for (const loop of loops) {
    const step = forwardStepOf(model, loop, index);
    if (!step) continue;
    const skip = { list, index, loop, step };
    return !variesIn(model, list, loop) && stepsOn(model, call, skip) ? skip : undefined;
  }
  return undefined;
}

/** The `i` of `list.RemoveAt(i)` and of `list.Remove(list[i])`. */
function indexRemovedBy(model: Model, call: Call, list: Expression): Name | undefined {
  let index = call.args[0]?.value;
  if (index && calledNameOf(call) === "Remove") {
    const item = soleValueOf(model, index);
    const isOwnItem = item.kind === "element" && isSameValue(model, item.receiver, list);
    const isList = collectionKindOf(model.typeOf(list)) === "list";
    index = isOwnItem && isList ? item.args[0]?.value : undefined;
  }
  return index?.kind === "name" ? index : undefined;
}

function forwardStepOf(model: Model, loop: Loop, index: Name): Node | undefined {
  const counter = model.symbolOf(index);
  if (!isVariable(counter)) return undefined;
  const isCounter = (node: Node) => node.kind === "name" && model.symbolOf(node) === counter;
  if (loop.kind === "for") {
    if (countedBy(model, loop, counter)?.step !== 1n) return undefined;
    return loop.updates.find((update) => descendantsOf(update).some(isCounter));
  }
  const last = loop.body.kind === "block" ? loop.body.statements.at(-1) : undefined;
  const step = last?.kind === "expressionStatement" ? last.expression : undefined;
  const isForward = step?.kind === "increment" && step.operator === "++" && isCounter(step.operand);
  return loop.kind === "while" && isForward ? step : undefined;
}

function stepsOn(model: Model, call: Call, { list, index, loop, step }: Skip): boolean {
  const place = placeOf(model, index);
  const makesUp = (later: Step) => {
    const { node } = later;
    if (!node || !place) return false;
    if (node.kind === "catch" || writeTo(model, later, place)) return true;
    // The test comes round again without the step, or `Insert` has filled the gap.
    if (loop.kind === "while" && isInside(node, loop.condition)) return true;
    const mutation = mutationBy(model, node);
    const inserts = node.kind === "call" && calledNameOf(node).startsWith("Insert");
    return inserts && !!mutation && isSameValue(model, mutation.collection, list);
  };
  // `while (i < list.Count && Bad(list[i])) list.RemoveAt(i);` looks at the successor itself.
  const isRetried = loopsRepeating(call).some(
    (inner) =>
      inner !== loop &&
      isInside(inner, loop) &&
      inner.kind === "while" &&
      descendantsOf(inner.condition, "name").some(({ name }) => name === index.name),
  );
  if (isRetried) return false;
  const route = { from: call, to: step, avoiding: makesUp };
  const graph = graphAround(model, call);
  if (isFeasible(model, graph, route, loop) !== "yes") return false;
  // A flag in the loop's condition may end it right after the step.
  return isRepeatedIn(model, call, loop);
}
