import { enclosing, isKind } from "../../../syntax/navigation.ts";
import type {
  Accessor,
  Call,
  ElementAccess,
  Expression,
  Node,
  PropertyDeclaration,
} from "../../../syntax/nodes/index.ts";
import { canReach, graphOf, stepsAfter, stepsOf } from "../../flow/control-flow.ts";
import type { FlowGraph, Step } from "../../flow/graph.ts";
import { namesOwnType } from "../../flow/places.ts";
import { accessOf, isWritten } from "../../flow/usage.ts";
import { isReassigned } from "../../flow/uses.ts";
import { writesOf } from "../../flow/writes.ts";
import type { Model } from "../../model.ts";
import { isMember } from "../../symbols/symbols.ts";
import { sameType } from "../../types/identity.ts";
import { ownNodesOf } from "./bodies.ts";
import { linqCallOf } from "../sequences/deferred.ts";
import { isKnownPure, isPureCall } from "./side-effects.ts";

/** The uses by which an accessor calls itself, if one never comes back; that one is first. */
export function endlessReentriesOf(model: Model, accessor: Accessor): Expression[] {
  const property = accessor.parent;
  if (!accessor.body || property?.kind !== "property") return [];
  const uses = ownNodesOf(accessor, "name", "member", "element").filter(
    (use) => isSpelledAs(use, property) && runs(use, accessor) && meansOwn(model, use, property),
  );
  const graph = uses.length > 0 ? graphOf(model, accessor) : null;
  if (!graph) return [];

  const reentries = uses.filter((use) => stepsOf(graph, callerOf(use, accessor)).length > 0);
  const calls = new Set(reentries.map((use) => callerOf(use, accessor)));
  const isCall = ({ node }: Step) => node !== undefined && calls.has(node);
  const hasNoWayOut = canReach(graph, { from: "entry", to: "exit", avoiding: isCall }) === "no";
  const culprit = reentries.find((use) => repeatsItself(model, graph, use, accessor));
  if (culprit) return [culprit, ...reentries.filter((use) => use !== culprit)];
  return hasNoWayOut && property.parameters.length === 0 ? reentries : [];
}

function isSpelledAs(use: Expression, property: PropertyDeclaration): boolean {
  if (use.kind === "element") return property.parameters.length > 0 && use.receiver.kind === "this";
  return "name" in use && use.name === property.name;
}

function runs(use: Expression, { keyword }: Accessor): boolean {
  if (keyword === "get") return accessOf(use) === "read" || accessOf(use) === "update";
  if (keyword === "set" || keyword === "init") return isWritten(use);
  const operator = keyword === "add" ? "+" : "-";
  return isWritten(use) && use.parent?.kind === "assignment" && use.parent.compound === operator;
}

function meansOwn(model: Model, use: Expression, declaration: PropertyDeclaration): boolean {
  const receiver = use.kind === "member" ? use.receiver : undefined;
  const { explicitInterface } = declaration;
  if (explicitInterface) {
    // `int IShape.Sides => ((IShape)this).Sides;`
    if (!isKind(receiver, ["cast", "as"]) || receiver.operand.kind !== "this") return false;
    return (
      sameType(model.resolveType(receiver.type), model.resolveType(explicitInterface)) === "yes"
    );
  }
  const property = model.symbolOf(use);
  if (!isMember(property) || property.declaration !== declaration) return false;
  if (!receiver) return !mayMeanItsType(model, use, declaration);
  return receiver.kind === "this" || namesOwnType(model, receiver, property.owner);
}

/** In `Color Color => Color.Red;` an unseen type's member may be static. */
function mayMeanItsType(
  model: Model,
  { parent }: Expression,
  { type, name }: PropertyDeclaration,
): boolean {
  const written = type.kind === "nullableType" ? type.element : type;
  const isNamesake = written.kind === "namedType" && written.name === name;
  return isNamesake && parent?.kind === "member" && model.symbolOf(parent).kind === "unknown";
}

/** A setter runs at the assignment, after the right side. */
function callerOf(use: Expression, { keyword }: Accessor): Node {
  return keyword === "get" ? use : (enclosing(use, "assignment", "increment") ?? use);
}

/** With the same arguments and the same state, the inner call takes the same path as the outer. */
function repeatsItself(
  model: Model,
  graph: FlowGraph,
  use: Expression,
  accessor: Accessor,
): boolean {
  if (use.kind === "element" && !passesOwnIndex(model, use, accessor)) return false;
  const call = callerOf(use, accessor);
  const isUnavoidable =
    canReach(graph, { from: "entry", to: "exit", avoiding: ({ node }) => node === call }) === "no";
  if (isUnavoidable) return true;
  if (
    accessor.keyword !== "get" &&
    !(call.kind === "assignment" && isOwnParameter(model, call.value, "value"))
  ) {
    return false;
  }

  const goals = stepsOf(graph, call);
  const before = [...stepsAfter([graph.entry], (step) => goals.includes(step))];
  const changes = before.filter((step) => !goals.includes(step) && mayChangeState(model, step));
  return ![...stepsAfter(changes)].some((step) => goals.includes(step));
}

function passesOwnIndex(model: Model, { args }: ElementAccess, { parent }: Accessor): boolean {
  const parameters = parent?.kind === "property" ? parent.parameters : [];
  return args.every(({ value }, index) => isOwnParameter(model, value, parameters[index]?.name));
}

function isOwnParameter(model: Model, value: Expression, name: string | undefined): boolean {
  const symbol = model.symbolOf(value);
  return (
    symbol.kind === "parameter" && symbol.name === name && isReassigned(model, symbol) === "no"
  );
}

function mayChangeState(model: Model, { node }: Step): boolean {
  if (node?.kind === "call") return !onlyReads(model, node) && !onlyChecksOrPrints(model, node);
  if (isKind(node, ["lock", "yieldReturn"])) return true;
  return writesOf(node).some(
    ({ target }) => target.kind !== "variable" && model.symbolOf(target).kind !== "local",
  );
}

function onlyReads(model: Model, call: Call): boolean {
  return linqCallOf(model, call) ? isKnownPure(model, call) : isPureCall(model, call);
}

function onlyChecksOrPrints(model: Model, call: Node): boolean {
  const owners = [
    "Console",
    "ArgumentException",
    "ArgumentNullException",
    "ArgumentOutOfRangeException",
  ];
  return (
    model.calls(call, "System.Object", "ReferenceEquals") ||
    owners.some((owner) => model.calls(call, `System.${owner}`))
  );
}
