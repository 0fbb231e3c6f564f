import { runsAtOnce } from "../../../knowledge/linq-operators.ts";
import { ancestorsOf, enclosingFunction, isInside, isKind } from "../../../syntax/navigation.ts";
import type { Call, Expression, Loop, Name, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { graphAround } from "../../flow/control-flow.ts";
import { isFeasible } from "../../flow/feasibility.ts";
import { namesPlace, placeOf } from "../../flow/places.ts";
import { accessOf, calledNameOf, callOf, destinationOf, isWritten } from "../../flow/usage.ts";
import { isCapturedAt, isReassigned, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isVariable, type ParameterSymbol, type VariableSymbol } from "../../symbols/symbols.ts";
import { isType } from "../../types/types.ts";
import { finalCodeOf, isIterator } from "../members/bodies.ts";
import { linqCallOf, mayBeLazy } from "./deferred.ts";

/** The uses that walk a variable's sequence, also as the source of a query in another local. */
export const runsOf = question([], (model, variable: VariableSymbol): readonly Name[] =>
  usesOfVariable(model, variable).flatMap((use) => {
    if (accessOf(use) !== "read" || isCapturedAt(variable, use)) return [];
    const end = endOfQuery(model, use);
    if (isWalked(model, end)) return [use];

    const destination = destinationOf(end);
    if (destination.kind !== "stored" || isReassigned(model, variable) !== "no") return [];
    const holder = model.symbolDeclaredBy(destination.target);
    const isAlias = holder.kind === "local" && isReassigned(model, holder) === "no";
    return isAlias ? runsOf(model, holder) : [];
  }),
);

/** False where `runsOf` would pass over a use, which is told by syntax alone. */
export function mayStartRun(use: Name): boolean {
  const destination = destinationOf(use);
  switch (destination.kind) {
    case "receiver":
      return callOf(destination.access) !== undefined;
    case "operand":
      return isKind(destination.consumer, ["spread", "fromClause"]);
    default:
      return destination.kind !== "returned";
  }
}

/** The call that takes a value as its receiver or as an argument. */
export function callTaking(value: Expression): Node | undefined {
  const destination = destinationOf(value);
  if (destination.kind === "argument") return destination.argument.parent;
  return destination.kind === "receiver" ? callOf(destination.access) : undefined;
}

/** From `items` to the whole of `items.Where(…).Select(…)`. */
function endOfQuery(model: Model, value: Expression): Expression {
  const query = value.parent?.parent;
  if (query?.kind === "query" && query.clauses[0] === value.parent) return endOfQuery(model, query);
  const call = callTaking(value);
  if (call?.kind !== "call") return value;
  const linq = linqCallOf(model, call);
  const defers = linq ? !runsAtOnce(linq.role) : feedsIterator(model, value, call);
  return defers ? endOfQuery(model, call) : value;
}

/** Whether a call hands a sequence to a visible iterator that walks it, as a LINQ operator would. */
function feedsIterator(model: Model, value: Expression, call: Call): boolean {
  const code = finalCodeOf(model.symbolOf(call));
  if (!code || isIterator(model, code) !== "yes") return false;
  const [invocation] = model.invocationsOf(call);
  const passed = invocation?.passed.find(({ operand }) => isInside(value, operand.value));
  return passed !== undefined && runsOf(model, passed.parameter).length > 0;
}

/** Whether the code right around a sequence is known to walk it there and then. */
function isWalked(model: Model, value: Expression): boolean {
  if (value.parent?.kind === "spread" || destinationOf(value).kind === "iterated") return true;
  const call = callTaking(value);
  if (!call) return false;
  if (linqCallOf(model, call)) return true;
  const name = call.kind === "call" ? calledNameOf(call) : "";
  if (name === "GetEnumerator" || name === "GetAsyncEnumerator") return true;
  if (name === "TryGetNonEnumeratedCount") return false;

  const invocations = model.invocationsOf(call);
  return (
    invocations.length > 0 &&
    invocations.every(({ member, passed, type }) => {
      const parameter = passed.find(({ operand }) => isInside(value, operand.value))?.parameter;
      if (!parameter) return false;
      if (member.declaration) return finalCodeOf(member) && walksParameter(model, parameter);
      // `new List<T>(items)`, `string.Join(", ", items)`, but not `items.AsAsyncEnumerable()`.
      const staysLazy = mayBeLazy(model, call) || type.kind === "unknown";
      return !staysLazy && isType(parameter.type, "System.Collections.Generic.IEnumerable`1");
    })
  );
}

function walksParameter(model: Model, parameter: ParameterSymbol): boolean {
  const code = parameter.declaration && enclosingFunction(parameter.declaration);
  return !!code && isIterator(model, code) === "no" && runsOf(model, parameter).length > 0;
}

/** The loops of this function that evaluate a node on each pass, the innermost first. */
export function loopsRepeating(node: Node): Loop[] {
  return ancestorsOf(node, enclosingFunction(node))
    .filter((outer) => isKind(outer, ["for", "foreach", "while", "do"]))
    .filter((loop) => !onceOnlyPartsOf(loop).some((part) => isInside(node, part)));
}

/** False where the loop is sure to end after the pass that reaches this node. */
export function isRepeatedIn(model: Model, node: Node, loop: Loop): boolean {
  return isFeasible(model, graphAround(model, loop), { from: node, to: node }, loop) !== "no";
}

function onceOnlyPartsOf(loop: Loop): (Node | undefined)[] {
  if (loop.kind === "foreach") return [loop.source];
  return loop.kind === "for" ? [loop.declaration, ...loop.initializers] : [];
}

/** Whether an expression reads a variable or member that gets a new value on a pass of the loop. */
export function variesIn(model: Model, node: Expression, loop: Loop): boolean {
  const reads = descendantsOf(node).filter((read) => isKind(read, ["name", "member"]));
  return reads.some((read) => {
    const place = placeOf(model, read);
    if (!place) return false;
    const declaration = isVariable(place.symbol) ? place.symbol.declaration : undefined;
    if (declaration && isInside(declaration, loop)) return !isInside(declaration, node);
    return writesIn(model, loop).some((target) => namesPlace(model, target, place));
  });
}

const writesIn = question([], (_, loop: Loop): readonly Node[] =>
  descendantsOf(loop).filter((node) => isKind(node, ["name", "member"]) && isWritten(node)),
);
