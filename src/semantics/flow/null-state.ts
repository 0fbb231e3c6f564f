import type { Call, Expression, Node, ObjectCreation } from "../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import { mayCheckForNull } from "../facts/null-guards.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { isVariable } from "../symbols/symbols.ts";
import { isNullable } from "../types/built-in.ts";
import { canBeNull, derivesFrom } from "../types/hierarchy.ts";
import { graphAround, stepsOf } from "./control-flow.ts";
import { dereferenceOf, operandThatMustExist } from "./dereference.ts";
import type { Assumption, FlowGraph, Step } from "./graph.ts";
import { isNullConstant, nullFactsOf, nullFactsWhen } from "./null-tests.ts";
import { namesPlace, placeOf, type Place } from "./places.ts";
import { Solver, union } from "./solver.ts";
import { receiverOf } from "./usage.ts";
import { disturbs, isTracked, writesOf, writeTo } from "./writes.ts";

/** Why something is null: the write that made it so, or the code's own test. */
export interface NullCause {
  readonly kind: "null";
  readonly by: "assignment" | "test";
  readonly at: Node;
}

/** What one path knows about a variable's being null. */
export type NullOrigin =
  | NullCause
  /** It was given this value, and nothing has tested or used it since. */
  | { readonly kind: "unchecked"; readonly at: Node; readonly value: Expression }
  | { readonly kind: "notNull" }
  /** A parameter's or member's incoming value, or one that a guard has looked at. */
  | Unknown;

export type NullState =
  /** `null` on every path; `maybeNull` on some, which may not be feasible. */
  | { readonly kind: "null" | "maybeNull"; readonly causes: readonly NullCause[] }
  | { readonly kind: "notNull" }
  | Unknown;

type Origins = readonly NullOrigin[];

const NOT_NULL = { kind: "notNull" } as const;
const PRESENT: Origins = [NOT_NULL];
const UNTRACKED: Origins = [UNKNOWN];

export const nullStateOf = question(UNKNOWN, (model, node: Expression): NullState => {
  if (isNullConstant(model, node)) {
    return { kind: "null", causes: [{ kind: "null", by: "assignment", at: node }] };
  }
  if (isNeverNull(model, node)) return NOT_NULL;
  const states = nullOriginsOf(model, node).map((origin): NullState => {
    if (origin.kind === "null") return { kind: "null", causes: [origin] };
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
  const type = model.typeOf(node);
  // `new int?()` is null.
  if (node.kind === "objectCreation" && node.type && isNullable(type)) return node.args.length > 0;
  return ALWAYS_PRESENT.has(node.kind) || canBeNull(type) === "no";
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

const factsAt = question([], nullFactsOf);

class NullProblem {
  readonly direction = "forward";
  readonly join = union<NullOrigin>;

  constructor(
    private readonly model: Model,
    private readonly graph: FlowGraph,
    private readonly place: Place,
  ) {}

  fixed(step: Step): Origins | undefined {
    const { model, place } = this;
    const { node, assumption } = step;
    if (step === this.graph.entry) return UNTRACKED;
    if (assumption) return this.afterTest(assumption);
    if (!node) return undefined;

    const write = writeTo(model, step, place);
    if (write) return this.afterWrite(node, write.value);
    if (disturbs(model, step, place) || this.isCheckedBy(node)) return UNTRACKED;

    const operand = operandThatMustExist(node);
    return operand && this.names(operand) && dereferenceOf(model, operand) ? PRESENT : undefined;
  }

  /** A null cannot pass `x != null`, so nothing at all goes on from there. */
  transfer({ assumption }: Step, incoming: Origins): Origins {
    if (!assumption || this.stateBy(assumption) !== "notNull") return incoming;
    return incoming.every(({ kind }) => kind === "null") ? [] : PRESENT;
  }

  private names(node: Node): boolean {
    return namesPlace(this.model, node, this.place);
  }

  private stateBy(assumption: Assumption) {
    return factsAt(this.model, assumption).find(({ subject }) => this.names(subject))?.state;
  }

  private afterTest(assumption: Assumption): Origins | undefined {
    const state = this.stateBy(assumption);
    if (state === undefined || state === "notNull") return undefined;
    if (state === "checked" || this.mayOnlyEqualNull(assumption)) return UNTRACKED;
    return [{ kind: "null", by: "test", at: assumption.subject }];
  }

  /** A destroyed Unity object equals null, and some of its members still work. */
  private mayOnlyEqualNull({ subject }: Assumption): boolean {
    if (subject.kind !== "binary") return false;
    const types = [subject.left, subject.right].map((side) => this.model.typeOf(side));
    return types.some((type) => derivesFrom(type, "UnityEngine.Object") === "yes");
  }

  private afterWrite(at: Node, value: Expression | undefined): Origins {
    const { symbol } = this.place;
    if (!value || value.isForgiven) return UNTRACKED;
    if (!isVariable(symbol) && symbol.kind === "property" && !symbol.isAuto) return UNTRACKED;
    if (!isNullConstant(this.model, value)) return [{ kind: "unchecked", at, value }];
    // A struct with a conversion from `string` can be assigned `null` without being it.
    const type = symbol.kind === "local" ? this.model.typeOf(symbol.declaration) : symbol.type;
    return canBeNull(type) === "no" ? UNTRACKED : [{ kind: "null", by: "assignment", at }];
  }

  /** By `!`, by a guard, or by a test whose result is kept for later. */
  private isCheckedBy(node: Node): boolean {
    if (node.kind === "name" || node.kind === "member") return node.isForgiven && this.names(node);
    if (node.kind === "call" || node.kind === "objectCreation") return this.isGuardedBy(node);
    return writesOf(node).some(({ value }) => value !== undefined && this.isTestedIn(value));
  }

  private isTestedIn(value: Expression): boolean {
    if (value.kind === "name" || value.kind === "literal") return false;
    if (value.kind === "member" && value.name !== "HasValue") return false;
    const facts = [true, false].flatMap((outcome) => nullFactsWhen(this.model, value, outcome));
    return facts.some(({ subject }) => this.names(subject));
  }

  private isGuardedBy(node: Call | ObjectCreation): boolean {
    const { model } = this;
    const receiver = node.kind === "call" ? receiverOf(node) : undefined;
    const values = [...(receiver ? [receiver] : []), ...node.args.map(({ value }) => value)];
    return values.some((value) => {
      if (this.isTestedIn(value)) return true;
      if (!this.names(value)) return false;
      const invocations = model.invocationsOf(node);
      const passed = invocations
        .flatMap((one) => one.passed)
        .filter(({ operand }) => operand.value === value);
      return (
        invocations.length === 0 ||
        passed.some(({ parameter }) => mayCheckForNull(model, parameter))
      );
    });
  }
}
