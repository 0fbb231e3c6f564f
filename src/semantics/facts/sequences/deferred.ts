import {
  isLibraryIterator,
  LINQ_TO_OBJECTS,
  LINQ_TO_PROVIDERS,
  roleOfOperator,
  runsAtOnce,
  type OperatorRole,
} from "../../../knowledge/linq-operators.ts";
import type {
  Call,
  Expression,
  Name,
  Node,
  Query,
  QueryClause,
} from "../../../syntax/nodes/index.ts";
import { extensionMethodsAround } from "../../binding/extensions.ts";
import { calledNameOf } from "../../flow/usage.ts";
import { originsOf, valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isVariable, type MemberSymbol } from "../../symbols/symbols.ts";
import { derivesFrom } from "../../types/hierarchy.ts";
import { isType } from "../../types/types.ts";
import { codeOf, finalCodeOf, isIterator } from "../members/bodies.ts";
import { resultsOf } from "../members/results.ts";

export interface LinqCall {
  readonly call: Call;
  readonly name: string;
  readonly role: OperatorRole;
  readonly source: Expression;
  /** Without the source, also in `Enumerable.Where(source, …)`. */
  readonly args: readonly Expression[];
  readonly isQueryable: boolean;
}

/** A call of one of the library's own LINQ operators. */
export function linqCallOf(model: Model, call: Node | undefined): LinqCall | undefined {
  if (call?.kind !== "call") return undefined;
  const name = calledNameOf(call);
  const role = roleOfOperator(name);
  if (!role) return undefined;

  const invocations = model.invocationsOf(call);
  const owners = invocations.map(({ member }) => member.owner.fullName);
  const isQueryable = owners.includes(LINQ_TO_PROVIDERS);
  if (!owners.every((owner) => owner === LINQ_TO_PROVIDERS || LINQ_TO_OBJECTS.includes(owner))) {
    return undefined;
  }
  const [source, ...args] = invocations[0]?.passed.flatMap((one) => one.operand.value ?? []) ?? [];
  return source && { call, name, role, source, args, isQueryable };
}

export interface Stage {
  readonly at: Call | QueryClause;
  /** The operator, also where it is written as a query clause. */
  readonly name: string;
  readonly role: OperatorRole;
  /** Its lambdas and other arguments; for a clause, the clause. */
  readonly operands: readonly Node[];
}

/** A sequence that is computed anew each time it is walked. */
export interface Deferred {
  /** The expression that builds it, after any variables that it passed through. */
  readonly at: Expression;
  /** The last first. Those that only convert are left out. */
  readonly stages: readonly Stage[];
  /** What the first stage reads. */
  readonly origin: Expression;
  /** Whether `origin` runs an iterator, or a member that returns a deferred sequence. */
  readonly originKind: "iterator" | "query" | "other";
}

/** The deferred sequence that an expression holds on some path. Undefined where none is known. */
export function deferredOf(model: Model, node: Expression): Deferred | undefined {
  for (const value of valuesOf(model, node)) {
    const deferred = builtBy(model, value);
    if (deferred) return deferred;
  }
  return undefined;
}

/** `if (onlyOpen) orders = orders.Where(…);` leaves a parameter with a query on one path. */
function ofAssignments(model: Model, name: Name): Deferred | null {
  for (const origin of originsOf(model, name)) {
    const deferred = origin.kind === "assigned" && deferredOf(model, origin.value);
    if (deferred) return deferred;
  }
  return null;
}

const builtBy = question(null, (model, at: Expression): Deferred | null => {
  if (at.kind === "cast" || at.kind === "as") return deferredOf(model, at.operand) ?? null;
  if (at.kind === "query") return ofQuery(model, at);

  const linq = linqCallOf(model, at);
  if (!linq) return ofMember(model, at);
  if (runsAtOnce(linq.role)) return null;
  const stage = { at: linq.call, name: linq.name, role: linq.role, operands: linq.args };
  return extend(model, at, linq.source, linq.role === "converts" ? [] : [stage]);
});

/** `query = query.Where(…)` a thousand times over stays linear. */
const MAX_STAGES = 32;

function extend(
  model: Model,
  at: Expression,
  source: Expression,
  stages: readonly Stage[],
): Deferred | null {
  const inner = deferredOf(model, source);
  if (inner) return { ...inner, at, stages: [...stages, ...inner.stages].slice(0, MAX_STAGES) };
  return stages.length > 0 ? { at, stages, origin: source, originKind: "other" } : null;
}

const OPERATORS_OF_CLAUSES: Partial<Record<QueryClause["kind"], string>> = {
  fromClause: "SelectMany",
  joinClause: "Join",
  letClause: "Select",
  whereClause: "Where",
  orderByClause: "OrderBy",
  selectClause: "Select",
  groupClause: "GroupBy",
};

function ofQuery(model: Model, query: Query): Deferred | null {
  const [first, ...rest] = query.clauses;
  if (first?.kind !== "fromClause" || model.typeOf(query).kind === "unknown") return null;
  const stages = rest.flatMap((clause) => {
    // The compiler drops the `select x` of `from x in xs where … select x`.
    const selected = clause.kind === "selectClause" ? clause.value : undefined;
    if (rest.length > 1 && selected?.kind === "name" && selected.name === first.variable.name) {
      return [];
    }
    const name = OPERATORS_OF_CLAUSES[clause.kind] ?? "";
    const role = roleOfOperator(name);
    return role ? { at: clause, name, role, operands: [clause] } : [];
  });
  return extend(model, query, first.source, stages.toReversed());
}

const LAZY_TYPES = [
  "System.Collections.IEnumerable",
  "System.Collections.IEnumerator",
  "System.Collections.Generic.IAsyncEnumerable`1",
  "System.Collections.Generic.IEnumerable`1",
  "System.Collections.Generic.IEnumerator`1",
  "System.Linq.IOrderedEnumerable`1",
];

/** Whether the static type leaves room for a query over objects, or an iterator. */
export function mayBeLazy(model: Model, node: Node): boolean {
  if (node.kind === "variable" && node.initializer && isVar(node.parent)) {
    return mayBeLazy(model, node.initializer);
  }
  if (node.kind === "call" && !model.mayCall(node, mayReturnLazy)) return false;
  return isType(model.typeOf(node), ...LAZY_TYPES);
}

function isVar(statement: Node | undefined): boolean {
  return statement?.kind === "localDeclaration" && statement.type.kind === "implicitType";
}

function mayReturnLazy({ type }: MemberSymbol): boolean {
  return type.kind === "typeParameter" || isType(type, ...LAZY_TYPES);
}

export function isQueryable(model: Model, node: Node): boolean {
  return derivesFrom(model.typeOf(node), "System.Linq.IQueryable") === "yes";
}

function ofMember(model: Model, at: Expression): Deferred | null {
  if (!mayBeLazy(model, at)) return null;
  const member = model.symbolOf(at);
  if (at.kind === "name" && isVariable(member)) return ofAssignments(model, at);
  if (member.kind !== "method" && member.kind !== "property") return null;

  // An override of an iterator is taken to be as lazy as what it replaces.
  const code = codeOf(member);
  const iterates = code
    ? isIterator(model, code) === "yes"
    : isLibraryIterator(member.owner.fullName, member.name);
  if (iterates) return { at, stages: [], origin: at, originKind: "iterator" };

  const results = code && finalCodeOf(member) ? resultsOf(code) : [];
  const returned = results.map((result) => deferredOf(model, result));
  const [first] = returned;
  if (!first || returned.includes(undefined)) return null;
  const originKind = first.originKind === "iterator" ? "iterator" : "query";
  return { at, stages: first.stages, origin: at, originKind };
}

/** Whether `.ToList()` would compile here, which takes `using System.Linq`. */
export function isLinqInScope(model: Model, at: Node): boolean {
  return extensionMethodsAround(model.binder, at, "ToList", "instance")
    .flat()
    .some(({ member }) => member.owner.fullName === "System.Linq.Enumerable");
}
