import { isInside, isKind } from "../../syntax/navigation.ts";
import type { Expression, Lambda, Node, Parameter, Variable } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { Compilation } from "../compilation.ts";
import { cached, cachedAcyclic } from "../memo.ts";
import { nullableOf } from "../types/built-in.ts";
import { canBeNull } from "../types/hierarchy.ts";
import { lookSame } from "../types/identity.ts";
import type { Type } from "../types/types.ts";
import { UNBOUND, type Binding } from "./bindings.ts";
import { endsConditionalAccess } from "./conditional-access.ts";
import type { Constant } from "./constants.ts";
import { evaluateConstant } from "./constants.ts";
import { bindLiteral, bindNode } from "./expressions.ts";
import { inferVariableType } from "./variables.ts";

/** Declarations, through which every cycle of constants passes, and operators, which nest deeply. */
const COSTLY_CONSTANTS = ["variable", "enumMember", "binary"] as const;

/** What has been worked out, either for good or on the assumption of a lambda's parameter types. */
class Conclusions {
  readonly bindings = new Map<Node, Binding>();
  readonly variableTypes = new Map<Node, Type>();
  readonly trials = new Map<Lambda, Conclusions[]>();

  constructor(
    readonly lambda?: Lambda,
    readonly parameterTypes: readonly Type[] = [],
    readonly outer?: Conclusions,
  ) {
    for (const [index, parameter] of lambda?.parameters.entries() ?? []) {
      this.variableTypes.set(parameter, parameterTypes[index] ?? UNKNOWN);
    }
  }
}

/** Questions cluster in one file at a time, and a small table is much quicker than one of them all. */
const MAX_KEPT_BINDINGS = 8000;

/** Overloads multiply with each nested lambda. Past this many for one question, parameters are unknown. */
const MAX_TRIALS = 2000;

/** Says what expressions mean, on demand. */
export class Binder {
  private current = new Conclusions();
  private depth = 0;
  private trialsMade = 0;
  private readonly constants = new Map<Node, Constant>();

  constructor(readonly compilation: Compilation) {}

  bind(node: Node): Binding {
    // A literal is quicker to bind than to look up.
    if (node.kind === "literal") return bindLiteral(node);
    const conclusions = this.conclusionsFor(node);
    const { bindings } = conclusions;
    const known = bindings.get(node);
    if (known) return known;
    if (this.depth === 0 && bindings.size > MAX_KEPT_BINDINGS) bindings.clear();
    return cachedAcyclic(bindings, node, UNBOUND, () =>
      this.within(conclusions, () => bindNode(this, node)),
    );
  }

  /** The expression's own type; undefined when it takes one from its place. */
  naturalTypeOf(node: Expression): Type | undefined {
    // Which constructor runs makes no difference.
    if (node.kind === "objectCreation" && node.type) return this.compilation.resolveType(node.type);
    const binding = this.bind(node);
    if (binding.kind === "untyped" || binding.kind === "methods") return undefined;
    if (binding.kind !== "value") return UNKNOWN;
    const isLifted = endsConditionalAccess(node) && canBeNull(binding.type) === "no";
    return isLifted ? nullableOf(binding.type) : binding.type;
  }

  typeOf(node: Expression): Type {
    return this.naturalTypeOf(node) ?? UNKNOWN;
  }

  typeOfVariable(node: Variable | Parameter): Type {
    if (node.kind === "parameter" && node.type) return this.compilation.resolveType(node.type);
    const conclusions = this.conclusionsFor(node);
    return cachedAcyclic(conclusions.variableTypes, node, UNKNOWN, () =>
      this.within(conclusions, () => inferVariableType(this, node)),
    );
  }

  constantOf(node: Node): Constant {
    if (!isKind(node, COSTLY_CONSTANTS)) return evaluateConstant(this, node);
    return cachedAcyclic(this.constants, node, UNKNOWN, () => evaluateConstant(this, node));
  }

  /** Asks about a lambda's body as if its parameters had these types. */
  assuming<Answer>(lambda: Lambda, parameterTypes: readonly Type[], ask: () => Answer): Answer {
    if (lambda.parameters.every((parameter) => parameter.type)) return ask();
    const assumed = this.trialsMade < MAX_TRIALS ? parameterTypes : [];
    const outer = this.conclusionsFor(lambda);
    const trials = cached(outer.trials, lambda, () => []);
    let trial = trials.find((one) => lookSame(one.parameterTypes, assumed));
    if (!trial) {
      trial = new Conclusions(lambda, assumed, outer);
      trials.push(trial);
      this.trialsMade += 1;
    }
    return this.within(trial, ask);
  }

  /** Keeps what the winning trial found, so that nested lambdas are not bound over and over. */
  settle(lambda: Lambda, parameterTypes: readonly Type[]): void {
    const outer = this.conclusionsFor(lambda);
    const trial = outer.trials
      .get(lambda)
      ?.find((one) => lookSame(one.parameterTypes, parameterTypes));
    outer.trials.delete(lambda);
    for (const [node, binding] of trial?.bindings ?? []) outer.bindings.set(node, binding);
    for (const [node, type] of trial?.variableTypes ?? []) outer.variableTypes.set(node, type);
  }

  /** An assumption about a lambda must not colour what lies outside it. */
  private conclusionsFor(node: Node): Conclusions {
    let conclusions = this.current;
    while (
      conclusions.outer &&
      (node === conclusions.lambda || !isInside(node, conclusions.lambda))
    ) {
      conclusions = conclusions.outer;
    }
    return conclusions;
  }

  private within<Answer>(conclusions: Conclusions, ask: () => Answer): Answer {
    const previous = this.current;
    this.current = conclusions;
    if (this.depth === 0) this.trialsMade = 0;
    this.depth += 1;
    try {
      return ask();
    } finally {
      this.depth -= 1;
      this.current = previous;
    }
  }
}
