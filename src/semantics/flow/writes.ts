import type { Expression, Node } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { isVariable } from "../symbols/symbols.ts";
import type { Step } from "./graph.ts";
import { namesPlace, rootOf, type Place } from "./places.ts";
import { changesUnseen } from "./uses.ts";

export interface Write {
  /** The variable's declaration, or the expression that is assigned to. */
  readonly target: Node;
  /** Undefined when no one expression gives the new value, as for `+=`, `out` and `foreach`. */
  readonly value: Expression | undefined;
}

const NO_WRITES: readonly Write[] = [];

/** What a step's node stores. */
export function writesOf(node: Node | undefined): readonly Write[] {
  switch (node?.kind) {
    case "variable":
      return [{ target: node, value: node.initializer }];
    case "increment":
      return [{ target: node.operand, value: undefined }];
    case "argument":
      return [{ target: node.value, value: undefined }];
    case "assignment": {
      const isPlain = node.compound === undefined || node.compound === "??";
      return pairUp(node.target, isPlain ? node.value : undefined);
    }
    default:
      return NO_WRITES;
  }
}

function pairUp(target: Expression, value: Expression | undefined): Write[] {
  if (target.kind !== "tuple") return [{ target, value }];
  return target.elements.flatMap((element, index) =>
    pairUp(element.value, value?.kind === "tuple" ? value.elements[index]?.value : undefined),
  );
}

export function writeTo(model: Model, step: Step, place: Place): Write | undefined {
  if (!step.node) return undefined;
  return writesOf(step.node).find(({ target }) => namesPlace(model, target, place));
}

const RUNS_OTHER_CODE = new Set([
  "call",
  "objectCreation",
  "await",
  "yieldReturn",
  "constructorInitializer",
]);

/** Whether a step may change a field or property without naming it. */
export function disturbs(model: Model, step: Step, place: Place): boolean {
  if (isVariable(place.symbol) || !step.node) return false;
  if (RUNS_OTHER_CODE.has(step.node.kind)) return true;
  for (let holder = place.holder; holder; holder = holder.holder) {
    if (writeTo(model, step, holder)) return true;
  }
  // The same member of what may be the same object, or a setter that may do anything.
  return writesOf(step.node).some(({ target }) => {
    const symbol = model.symbolOf(target);
    return symbol === place.symbol || (symbol.kind === "property" && !symbol.isAuto);
  });
}

/** Whether the flow graph shows every write that the function makes to this place. */
export function isTracked(model: Model, place: Place): boolean {
  const { symbol } = rootOf(place);
  return !isVariable(symbol) || !changesUnseen(model, symbol);
}
