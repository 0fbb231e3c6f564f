import type { Node } from "../../syntax/nodes/index.ts";
import { verdictOf, type Verdict } from "../answers.ts";
import type { Model } from "../model.ts";
import type { VariableSymbol } from "../symbols/symbols.ts";
import { graphAround, stepsOf } from "./control-flow.ts";
import { namesPlace, placeFor } from "./places.ts";
import { Solver } from "./solver.ts";
import { accessOf } from "./usage.ts";
import { changesUnseen, isCaptured } from "./uses.ts";
import { writeTo } from "./writes.ts";

/**
 * Whether the value that a variable has after `node` may be read before it is replaced.
 * `counts` can leave out reads that do not matter to the caller.
 */
export function isLiveAfter(
  model: Model,
  variable: VariableSymbol,
  node: Node,
  counts: (read: Node) => boolean = () => true,
): Verdict {
  const graph = graphAround(model, node);
  const isShared = variable.refKind !== undefined || isCaptured(model, variable);
  if (!graph || isShared || changesUnseen(model, variable)) return "unknown";
  const steps = stepsOf(graph, node);
  if (steps.length === 0) return "unknown";

  const place = placeFor(variable);
  const solver = new Solver<boolean>({
    direction: "backward",
    fixed(step) {
      const use = step.node;
      const isRead =
        use?.kind === "name" && accessOf(use) !== "write" && namesPlace(model, use, place);
      if (isRead && counts(use)) return true;
      const write = writeTo(model, step, place);
      return write && accessOf(write.target) !== "update" ? false : undefined;
    },
    transfer: (_, incoming) => incoming,
    join: (left, right) => left || right,
  });
  return verdictOf(solver.stateInto(steps) ?? false);
}
