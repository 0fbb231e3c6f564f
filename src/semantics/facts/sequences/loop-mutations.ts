import type { CollectionKind } from "../../../knowledge/collections.ts";
import { buffersSource } from "../../../knowledge/linq-operators.ts";
import { isInside } from "../../../syntax/navigation.ts";
import type {
  Call,
  ElementAccess,
  Expression,
  ForEachStatement,
  Node,
} from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { graphAround } from "../../flow/control-flow.ts";
import { isFeasible } from "../../flow/feasibility.ts";
import type { Step } from "../../flow/graph.ts";
import { isOnSelf, placeOf, type Place } from "../../flow/places.ts";
import { accessOf, calledNameOf, isWritten, receiverOf } from "../../flow/usage.ts";
import { isReassigned, usesOfMember } from "../../flow/uses.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { isVariable, type CodeSymbol } from "../../symbols/symbols.ts";
import { codeOf, finalCodeOf, ownNodesOf } from "../members/bodies.ts";
import {
  changeMadeBy,
  collectionKindOf,
  concreteTypeOf,
  mutationBy,
  withoutView,
  type Mutation,
} from "./collections.ts";
import { deferredOf, linqCallOf } from "./deferred.ts";
import { variesIn } from "./enumeration.ts";
import { resultsOf } from "../members/results.ts";
import { isSameValue } from "../expressions/same-value.ts";
import { isOwnState, unconditionalCodeOf } from "../members/side-effects.ts";

export interface Invalidation {
  /** In the loop: the change itself, or the call of the method that makes it. */
  readonly at: Expression;
  readonly mutation: Mutation;
}

/** The changes in a `foreach` after which its enumerator is asked to move on, and throws. */
export function invalidationsIn(model: Model, loop: ForEachStatement): Invalidation[] {
  const walked = collectionWalkedBy(model, loop.source);
  if (!walked) return [];
  const field = fieldBehind(model, model.symbolOf(walked));
  const kind = collectionKindOf(concreteTypeOf(model, field ?? walked));
  if (!kind || kind === "concurrent") return [];

  return ownNodesOf(loop.body, "call", "element").flatMap((at) => {
    const mutation = mutationOf(model, walked, at);
    if (!mutation || !invalidates(model, mutation, kind, loop)) return [];
    return !variesIn(model, walked, loop) && movesOnAfter(model, at, loop) ? { at, mutation } : [];
  });
}

/** `List<T>.ForEach` checks for changes just as `foreach` does, and has no `break`. */
export function invalidationsInForEach(model: Model, call: Call): Invalidation[] {
  if (!model.calls(call, "System.Collections.Generic.List`1", "ForEach")) return [];
  const list = receiverOf(call);
  const walked = list && collectionWalkedBy(model, list);
  const action = call.args[0]?.value;
  if (!walked || action?.kind !== "lambda") return [];
  return ownNodesOf(action, "call", "element").flatMap((at) => {
    const mutation = mutationOf(model, walked, at);
    return mutation ? { at, mutation } : [];
  });
}

/** Through `Keys`, `Values`, and queries that take their elements from it one by one. */
function collectionWalkedBy(model: Model, source: Expression): Expression | undefined {
  const query = deferredOf(model, source);
  if (query) {
    // Most of the splicing operators index into a list instead of asking for its enumerator.
    const streams = query.stages.every(
      ({ name, role }) => (role !== "splices" || name === "Concat") && !buffersSource(name),
    );
    const isCertain = soleValueOf(model, source) === query.at && query.originKind === "other";
    if (!streams || !isCertain) return undefined;
  }
  const storage = storageBehind(model, withoutWrappers(model, query?.origin ?? source));
  // What a hand-written getter returns may be a copy.
  const member = model.symbolOf(storage);
  return codeOf(member) && !fieldBehind(model, member) ? undefined : storage;
}

/** Casts, views and `AsReadOnly()` all hand out the collection's own enumerator. */
function withoutWrappers(model: Model, node: Expression): Expression {
  if (node.kind === "cast" && model.typeOf(node).kind === "interface") {
    return withoutWrappers(model, node.operand);
  }
  // `items ?? []`
  if (node.kind === "binary" && node.operator === "??") return withoutWrappers(model, node.left);
  if (node.kind !== "call") return withoutView(model, node);
  const linq = linqCallOf(model, node);
  if (linq?.role === "converts") return withoutWrappers(model, linq.source);
  const wraps = model.calls(node, "System.Collections.Generic.List`1", "AsReadOnly");
  return (wraps ? receiverOf(node) : undefined) ?? node;
}

function fieldBehind(model: Model, property: CodeSymbol): Expression | undefined {
  const getter = property.kind === "property" ? finalCodeOf(property) : undefined;
  const [field, another] = getter ? resultsOf(getter) : [];
  return field && !another && isOwnState(model, field) && !codeOf(model.symbolOf(field))
    ? field
    : undefined;
}

/** Sees through `Items => _items`, and through `var items = _items;` where that cannot be replaced. */
function storageBehind(model: Model, node: Expression): Expression {
  const symbol = model.symbolOf(node);
  const field = isOnSelf(node) ? fieldBehind(model, symbol) : undefined;
  if (field) return field;
  if (symbol.kind !== "local" || isReassigned(model, symbol) !== "no") return node;

  const { initializer } = symbol.declaration;
  const aliased = initializer && withoutWrappers(model, initializer);
  const original = aliased && placeOf(model, aliased);
  return original && isNeverReplaced(model, original) ? aliased : node;
}

function isNeverReplaced(model: Model, { symbol, holder }: Place): boolean {
  if (holder && !isNeverReplaced(model, holder)) return false;
  if (isVariable(symbol)) return isReassigned(model, symbol) === "no";
  if (symbol.kind === "property") return symbol.isAuto && !symbol.hasSetter;
  if (symbol.kind !== "field") return false;
  if (symbol.isReadonly) return true;
  return symbol.accessibility === "private" && !usesOfMember(model, symbol).some(isWritten);
}

/** A node's own change to a collection, or one that a method of its owner is sure to make. */
function mutationOf(model: Model, walked: Expression, node: Expression): Mutation | undefined {
  const direct = mutationBy(model, node);
  if (direct) {
    return isSameValue(model, storageBehind(model, direct.collection), walked) ? direct : undefined;
  }
  if (node.kind !== "call") return undefined;
  if (walked.kind === "this") {
    // A class that derives from a collection calls `Remove(item)` with no receiver.
    const change = node.callee.kind === "name" ? changeMadeBy(model, node) : undefined;
    return change && { at: node, collection: walked, change };
  }
  if (!hasSameOwner(model, node.callee, walked)) return undefined;
  const member = model.symbolOf(fieldBehind(model, model.symbolOf(walked)) ?? walked);
  return unconditionalCodeOf(model, node)
    .flatMap((inner) => mutationBy(model, inner) ?? [])
    .find(
      ({ collection }) =>
        isOwnState(model, collection) &&
        model.symbolOf(storageBehind(model, collection)) === member,
    );
}

/** `Remove` and `_items`, or `cart.Remove` and `cart.Items`. */
function hasSameOwner(model: Model, method: Expression, collection: Expression): boolean {
  if (isOnSelf(method)) return isOwnState(model, collection);
  return (
    method.kind === "member" &&
    collection.kind === "member" &&
    isSameValue(model, method.receiver, collection.receiver)
  );
}

function invalidates(
  model: Model,
  { at, change }: Mutation,
  kind: CollectionKind,
  loop: ForEachStatement,
): boolean {
  if (kind === "ordered") return change !== "stores";
  // Since .NET Core 3.0 these two allow anything but a new key.
  if (kind !== "dictionary" && kind !== "set") return true;
  return at.kind === "element" ? storesNewKey(model, at, loop) : change === "adds";
}

/** `map[key + "_old"] = …`, or a store after a look-up of that key has failed. */
function storesNewKey(model: Model, store: ElementAccess, loop: ForEachStatement): boolean {
  const key = store.args[0]?.value;
  if (!key || accessOf(store) !== "write") return false;
  const lookup = assumptionsAt(model, store).findLast(({ subject }) => {
    if (subject.kind !== "call" || !/^(ContainsKey|TryGetValue)$/.test(calledNameOf(subject))) {
      return false;
    }
    const [sought] = subject.args;
    const isSameMap =
      subject.callee.kind === "member" &&
      isSameValue(model, subject.callee.receiver, store.receiver);
    return isSameMap && !!sought && isSameValue(model, sought.value, key);
  });
  if (lookup) return !lookup.outcome;

  const value = soleValueOf(model, key);
  const isBuilt =
    value.kind === "interpolatedString" ||
    (value.kind === "binary" && value.operator !== "??") ||
    model.calls(value, "System.String");
  return (
    isBuilt &&
    descendantsOf(value, "name").some((name) => {
      const symbol = model.symbolOf(name);
      return symbol.kind === "local" && isInside(symbol.declaration, loop.target);
    })
  );
}

function movesOnAfter(model: Model, change: Node, loop: ForEachStatement): boolean {
  const graph = graphAround(model, loop);
  const avoiding = ({ node, assumption }: Step) => {
    // if (items.Remove(item)) break;
    if (assumption) return assumption.subject === change && !assumption.outcome;
    return !!node && (node.kind === "catch" || node === loop.source);
  };
  const route = { from: change, to: loop, avoiding };
  return isFeasible(model, graph, route, loop) === "yes";
}
