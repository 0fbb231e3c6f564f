import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { isVariable } from "../symbols/symbols.ts";
import { canBeNull } from "../types/hierarchy.ts";
import { graphAround, stepsOf } from "./control-flow.ts";
import type { FlowGraph } from "./graph.ts";
import { NullProblem, UNTRACKED, type NullCause, type Origins } from "./null-problem.ts";
import { isNullConstant } from "./null-tests.ts";
import { placeOf, type Place } from "./places.ts";
import { Solver } from "./solver.ts";
import { isReassigned, ownerOfVariable } from "./uses.ts";
import { isTracked } from "./writes.ts";

export type NullState =
  /** `null` on every path; `maybeNull` on some, which may not be feasible. */
  | { readonly kind: "null" | "maybeNull"; readonly causes: readonly NullCause[] }
  | { readonly kind: "notNull" }
  | Unknown;

const NOT_NULL = { kind: "notNull" } as const;

export const nullStateOf = question(UNKNOWN, (model, node: Expression): NullState => {
  if (isNullConstant(model, node)) {
    return { kind: "null", causes: [{ kind: "null", by: "assignment", at: node }] };
  }
  if (node.kind === "assignment" && !node.compound) return nullStateOf(model, node.value);
  if (isNeverNull(model, node)) return NOT_NULL;
  const states = nullOriginsOf(model, node).map((origin): NullState => {
    if (origin.kind === "null") return { kind: "null", causes: [origin] };
    if (origin.kind === "checked") return UNKNOWN;
    return origin.kind === "unchecked" ? nullStateOf(model, origin.value) : origin;
  });

  const causes = states.flatMap((state) => ("causes" in state ? state.causes : []));
  if (causes.length > 0) {
    return { kind: states.every(({ kind }) => kind === "null") ? "null" : "maybeNull", causes };
  }
  return states.every(({ kind }) => kind === "notNull") ? NOT_NULL : UNKNOWN;
});

const ALWAYS_PRESENT = new Set([
  "literal",
  "interpolatedString",
  "objectCreation",
  "arrayCreation",
  "arrayInitializer",
  "collection",
  "anonymousObject",
  "lambda",
  "this",
  "typeof",
  "nameof",
  "query",
]);

function isNeverNull(model: Model, node: Expression): boolean {
  if (node.kind === "cast" && isNeverNull(model, node.operand)) return true;
  return ALWAYS_PRESENT.has(node.kind) || canBeNull(model.typeOf(node)) === "no";
}

const solversOf = question(
  new Map(),
  (_model, _graph: FlowGraph) => new Map<Place, Solver<Origins>>(),
);

/** For a variable or a path of members, as it is read here. */
export function nullOriginsOf(model: Model, use: Expression): Origins {
  const place = placeOf(model, use);
  return place ? nullOriginsAt(model, place, use) : UNTRACKED;
}

function nullOriginsAt(model: Model, place: Place, at: Node): Origins {
  const graph = isTracked(model, place) ? graphAround(model, at) : null;
  if (!graph) return UNTRACKED;
  const atEntry = () => originsOnCapture(model, place, graph.owner);
  const solver = cached(
    solversOf(model, graph),
    place,
    () => new Solver(new NullProblem(model, graph, place, atEntry)),
  );
  const origins = solver.stateInto(stepsOf(graph, at));
  return origins && origins.length > 0 ? origins : UNTRACKED;
}

/** A lambda that is handed to a call sees a variable that never changes as the call does. */
function originsOnCapture(model: Model, place: Place, owner: Node): Origins {
  const { symbol } = place;
  if (owner.kind !== "lambda" || owner.parent?.kind !== "argument" || !isVariable(symbol)) {
    return UNTRACKED;
  }
  const isCaptured = ownerOfVariable(symbol) !== owner && isReassigned(model, symbol) === "no";
  return isCaptured ? nullOriginsAt(model, place, owner) : UNTRACKED;
}
