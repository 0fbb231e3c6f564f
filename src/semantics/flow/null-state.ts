import type { Expression } from "../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { canBeNull } from "../types/hierarchy.ts";
import { graphAround, stepsOf } from "./control-flow.ts";
import type { FlowGraph } from "./graph.ts";
import { NullProblem, UNTRACKED, type NullCause, type Origins } from "./null-problem.ts";
import { isNullConstant } from "./null-tests.ts";
import { placeOf, type Place } from "./places.ts";
import { Solver } from "./solver.ts";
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
  return ALWAYS_PRESENT.has(node.kind) || canBeNull(model.typeOf(node)) === "no";
}

const solversOf = question(
  new Map(),
  (_model, _graph: FlowGraph) => new Map<Place, Solver<Origins>>(),
);

/** For a variable or a path of members, as it is read here. */
export function nullOriginsOf(model: Model, use: Expression): Origins {
  const place = placeOf(model, use);
  const graph = place && isTracked(model, place) ? graphAround(model, use) : null;
  if (!place || !graph) return UNTRACKED;
  const solver = cached(
    solversOf(model, graph),
    place,
    () => new Solver(new NullProblem(model, graph, place)),
  );
  const origins = solver.stateInto(stepsOf(graph, use));
  return origins && origins.length > 0 ? origins : UNTRACKED;
}
