import { enclosing, isKind } from "../../syntax/navigation.ts";
import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { graphAround, stepsOf } from "./control-flow.ts";
import type { FlowGraph } from "./graph.ts";
import { placeOf, type Place } from "./places.ts";
import { Solver, union } from "./solver.ts";
import { alternativesOf } from "./usage.ts";
import { isReassigned } from "./uses.ts";
import { disturbs, isTracked, writeTo } from "./writes.ts";

/** Where a variable or member last got its value. */
export type Origin =
  | { readonly kind: "assigned"; readonly at: Node; readonly value: Expression }
  /** By `+=`, `++`, `out`, `foreach`, a pattern, or a declaration with no value. */
  | { readonly kind: "changed"; readonly at: Node }
  /** It has the value that it had when the function began. */
  | { readonly kind: "incoming" }
  | Unknown;

const INCOMING: readonly Origin[] = [{ kind: "incoming" }];
const UNTRACKED: readonly Origin[] = [UNKNOWN];

const solversOf = question(
  new Map(),
  (_model, _graph: FlowGraph) => new Map<Place, Solver<readonly Origin[]>>(),
);

/** The writes whose value this name or member access may read. */
export function originsOf(model: Model, use: Expression): readonly Origin[] {
  const place = placeOf(model, use);
  return place ? originsAt(model, place, use) : UNTRACKED;
}

/** The writes whose value `place` may hold just before `at` takes effect. */
export function originsAt(model: Model, place: Place, at: Node): readonly Origin[] {
  const { symbol } = place;
  if (symbol.kind === "local" && !symbol.refKind && isReassigned(model, symbol) === "no") {
    return [originFrom(symbol.declaration, symbol.declaration.initializer)];
  }
  const graph = isTracked(model, place) ? graphAround(model, at) : null;
  if (!graph) return UNTRACKED;
  const solver = cached(solversOf(model, graph), place, () => createSolver(model, graph, place));
  return solver.stateInto(stepsOf(graph, at)) ?? UNTRACKED;
}

function originFrom(at: Node, value: Expression | undefined): Origin {
  return value ? { kind: "assigned", at, value } : { kind: "changed", at };
}

function createSolver(model: Model, graph: FlowGraph, place: Place): Solver<readonly Origin[]> {
  return new Solver<readonly Origin[]>({
    direction: "forward",
    fixed(step) {
      if (step === graph.entry) return INCOMING;
      const write = writeTo(model, step, place);
      if (write && step.node) return [originFrom(step.node, write.value)];
      return disturbs(model, step, place) ? UNTRACKED : undefined;
    },
    transfer: (_, incoming) => incoming,
    join: union,
  });
}

/**
 * The expressions whose value this one may have, seen through variables, `?:`, `??` and switch
 * expressions. A variable whose value is not known on every path stands for itself, so the list is
 * never empty and always complete.
 */
export function valuesOf(model: Model, node: Expression): readonly Expression[] {
  const values = tracedValuesOf(model, node);
  return values && values.length > 0 ? values : [node];
}

const tracedValuesOf = question(null, (model, node: Expression): readonly Expression[] | null => {
  const values = alternativesOf(node).flatMap((alternative) => {
    const symbol = placeOf(model, alternative)?.symbol;
    if (!symbol || (symbol.kind === "property" && !symbol.isAuto)) return [alternative];
    const origins = originsOf(model, alternative);
    const assigned = origins.filter((origin) => origin.kind === "assigned");
    if (assigned.length < origins.length) return [alternative];
    return assigned.flatMap((origin) => valuesOf(model, origin.value));
  });
  return [...new Set(values)];
});

/** The one expression whose value this has, seen through variables; failing that, itself. */
export function soleValueOf(model: Model, node: Expression): Expression {
  const [only, another] = valuesOf(model, node);
  return only && !another ? only : node;
}

/** For a use of the `circle` of `shape is Circle circle` or `case Circle circle:`, the `shape`. */
export function subjectBoundTo(model: Model, use: Expression): Expression | undefined {
  const [origin, another] = originsOf(model, use);
  const pattern = origin?.kind === "changed" && !another ? origin.at.parent : undefined;
  if (!isKind(pattern, ["typePattern", "recursivePattern"])) return undefined;

  const test = pattern.parent?.kind === "notPattern" ? pattern.parent.parent : pattern.parent;
  if (test?.kind === "is") return test.operand;
  if (!isKind(test, ["switchLabel", "switchArm"])) return undefined;
  return enclosing(test, "switch", "switchExpression")?.subject;
}
