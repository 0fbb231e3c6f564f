import {
  changeNamed,
  declaresMutators,
  kindOfCollection,
  type CollectionChange,
  type CollectionKind,
} from "../../../knowledge/collections.ts";
import type { Call, Expression, Node } from "../../../syntax/nodes/index.ts";
import { calledNameOf, isWritten, receiverOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import type { CodeSymbol } from "../../symbols/symbols.ts";
import { ancestryOf } from "../../types/hierarchy.ts";
import { fullNameOf, isNamed, type Type } from "../../types/types.ts";

/** Which of the library's collections a type is or derives from. */
export function collectionKindOf(type: Type): CollectionKind | undefined {
  const names = [type, ...ancestryOf(type).classes].map(fullNameOf);
  return names.map(kindOfCollection).find((kind) => kind !== undefined);
}

/** What `readonly` or a missing setter ties a member to. */
function fixedValueOf(symbol: CodeSymbol): Expression | undefined {
  if (symbol.kind === "field" && symbol.isReadonly && symbol.declaration?.kind === "variable") {
    return symbol.declaration.initializer;
  }
  if (symbol.kind === "property" && !symbol.hasSetter && symbol.declaration?.kind === "property") {
    return symbol.declaration.initializer;
  }
  return undefined;
}

/** The type of the object behind an interface, where a local or a readonly member shows it. */
export function concreteTypeOf(model: Model, node: Expression): Type {
  const declared = model.typeOf(node);
  if (declared.kind !== "interface") return declared;
  const value = soleValueOf(model, node);
  const actual = model.typeOf(fixedValueOf(model.symbolOf(value)) ?? value);
  return actual.kind === "class" || actual.kind === "array" ? actual : declared;
}

/** The dictionary of `map.Keys` and `map.Values`; any other expression is itself. */
export function withoutView(model: Model, node: Expression): Expression {
  if (node.kind !== "member" || (node.name !== "Keys" && node.name !== "Values")) return node;
  const view = model.symbolOf(node);
  return view.kind === "property" && declaresMutators(view.owner.fullName) ? node.receiver : node;
}

/** Like `collectionKindOf`, but a dictionary's keys and values count as the dictionary. */
export function kindWalkedIn(model: Model, node: Expression): CollectionKind | undefined {
  const type = concreteTypeOf(model, node);
  const container = isNamed(type) ? type.definition.container : undefined;
  return (
    collectionKindOf(type) ??
    kindOfCollection(container?.fullName ?? "") ??
    collectionKindOf(concreteTypeOf(model, withoutView(model, node)))
  );
}

export interface Mutation {
  /** The call, or the element that is written. */
  readonly at: Expression;
  readonly collection: Expression;
  readonly change: CollectionChange | "stores";
}

/** What a call or an element access does to a library collection or an array. */
export function mutationBy(model: Model, at: Node | undefined): Mutation | undefined {
  if (at?.kind === "element") {
    if (!isWritten(at)) return undefined;
    const indexer = model.symbolOf(at);
    const isStorage =
      indexer.kind === "property"
        ? declaresMutators(indexer.owner.fullName)
        : model.typeOf(at.receiver).kind === "array";
    return isStorage ? { at, collection: at.receiver, change: "stores" } : undefined;
  }
  if (at?.kind !== "call") return undefined;

  const [array] = at.args;
  if (array && model.calls(at, "System.Array", "Clear", "Fill", "Reverse", "Sort")) {
    return { at, collection: array.value, change: "stores" };
  }
  const collection = receiverOf(at);
  const change = collection && changeMadeBy(model, at);
  return change && { at, collection, change };
}

/** What a call does to the library collection that it is called on. */
export function changeMadeBy(model: Model, call: Call): CollectionChange | undefined {
  const change = changeNamed(calledNameOf(call));
  const invocations = change ? model.invocationsOf(call) : [];
  const isMutator = invocations.every(({ member }) => declaresMutators(member.owner.fullName));
  return invocations.length > 0 && isMutator ? change : undefined;
}
