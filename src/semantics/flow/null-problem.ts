import type { Call, Expression, Node, ObjectCreation } from "../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../answers.ts";
import { liftedUpdateOf } from "../facts/nulls/lifted-updates.ts";
import { nullEqualityOf } from "../facts/nulls/null-equality.ts";
import { mayActOnTest, mayCheckForNull } from "../facts/nulls/null-guards.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { isVariable } from "../symbols/symbols.ts";
import { canBeNull } from "../types/hierarchy.ts";
import type { Type } from "../types/types.ts";
import { dereferenceOf, operandThatMustExist, unwrapsNullable } from "./dereference.ts";
import type { Assumption, FlowGraph, Step } from "./graph.ts";
import { isNullConstant, nullFactsOf, nullFactsWhen } from "./null-tests.ts";
import { namesPlace, type Place } from "./places.ts";
import { union } from "./solver.ts";
import { receiverOf } from "./usage.ts";
import { disturbs, writesOf, writeTo } from "./writes.ts";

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
  /** A guard or a test has looked at it, with no certain result. */
  | { readonly kind: "checked" }
  | { readonly kind: "notNull" }
  /** A parameter's or member's incoming value. */
  | Unknown;

export type Origins = readonly NullOrigin[];

export const UNTRACKED: Origins = [UNKNOWN];
const PRESENT: Origins = [{ kind: "notNull" }];
const CHECKED: Origins = [{ kind: "checked" }];

const factsAt = question([], nullFactsOf);

/** How each step of a function changes what is known about one place's being null. */
export class NullProblem {
  readonly direction = "forward";
  readonly join = union<NullOrigin>;

  constructor(
    private readonly model: Model,
    private readonly graph: FlowGraph,
    private readonly place: Place,
    private readonly atEntry: () => Origins = () => UNTRACKED,
  ) {}

  fixed(step: Step): Origins | undefined {
    const { model, place } = this;
    const { node, assumption } = step;
    if (step === this.graph.entry) return this.atEntry();
    if (assumption) return this.afterTest(assumption);
    if (!node) return undefined;

    const write = writeTo(model, step, place);
    if (write) return liftedUpdateOf(model, node) ? undefined : this.afterWrite(node, write.value);
    if (this.isCheckedBy(node)) return CHECKED;
    return disturbs(model, step, place) ? UNTRACKED : undefined;
  }

  transfer(step: Step, incoming: Origins): Origins {
    if (writeTo(this.model, step, this.place)) {
      // Only `n += x` gets here: a null stays null, and any other value may become so.
      const nulls = incoming.filter(({ kind }) => kind === "null");
      return nulls.length === incoming.length ? incoming : [...nulls, UNKNOWN];
    }
    if (!this.provesPresent(step)) return incoming;
    // A null cannot pass `x != null` or `x.M`, so nothing at all goes on from there.
    return incoming.every(({ kind }) => kind === "null") ? [] : PRESENT;
  }

  /** Whether a null that meets this step is replaced, ruled out or checked by it. */
  stopsNull(step: Step): boolean {
    if (this.provesPresent(step)) return true;
    return this.fixed(step)?.some(({ kind }) => kind !== "null") ?? false;
  }

  private provesPresent({ node, assumption }: Step): boolean {
    return assumption ? this.stateBy(assumption) === "notNull" : !!node && this.isUsedBy(node);
  }

  private names(node: Node): boolean {
    return namesPlace(this.model, node, this.place);
  }

  private get type(): Type {
    const { symbol } = this.place;
    return symbol.kind === "local" ? this.model.typeOf(symbol.declaration) : symbol.type;
  }

  private stateBy(assumption: Assumption) {
    return factsAt(this.model, assumption).find(({ subject }) => this.names(subject))?.state;
  }

  private afterTest(assumption: Assumption): Origins | undefined {
    const state = this.stateBy(assumption);
    if (state === undefined || state === "notNull") return undefined;
    if (state === "checked" || this.mayOnlyEqualNull(assumption)) return CHECKED;
    return [{ kind: "null", by: "test", at: assumption.subject }];
  }

  /** A null object equals null and still works. A destroyed Unity object mostly does not. */
  private mayOnlyEqualNull({ subject }: Assumption): boolean {
    return subject.kind === "binary" && nullEqualityOf(this.model, this.type).kind === "nullObject";
  }

  private afterWrite(at: Node, value: Expression | undefined): Origins {
    const { symbol } = this.place;
    if (!value) return UNTRACKED;
    if (!isVariable(symbol) && symbol.kind === "property" && !symbol.isAuto) return UNTRACKED;
    if (!isNullConstant(this.model, value)) {
      return value.isForgiven ? CHECKED : [{ kind: "unchecked", at, value }];
    }
    // A struct with a conversion from `string` can be assigned `null` without being it.
    return canBeNull(this.type) === "no" ? UNTRACKED : [{ kind: "null", by: "assignment", at }];
  }

  private isUsedBy(node: Node): boolean {
    if (node.kind === "cast") return this.names(node.operand) && unwrapsNullable(this.model, node);
    const operand = operandThatMustExist(node);
    return !!operand && this.names(operand) && dereferenceOf(this.model, operand) !== undefined;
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
      const isTested = passed.some(({ parameter }) => mayCheckForNull(model, parameter));
      return invocations.length === 0 || (isTested && mayActOnTest(model, node));
    });
  }
}
