import type { Expression, Node } from "../../syntax/nodes/index.ts";
import { cached } from "../memo.ts";
import type { Model } from "../model.ts";
import {
  isVariable,
  type CodeSymbol,
  type EventSymbol,
  type FieldSymbol,
  type PropertySymbol,
  type TypeDefinition,
  type VariableSymbol,
} from "../symbols/symbols.ts";
import { sameType } from "../types/identity.ts";

export type StoredSymbol = VariableSymbol | FieldSymbol | PropertySymbol | EventSymbol;

/**
 * A variable, or a path of fields and properties such as `order.Customer.Name`. There is one object
 * for each, so `_count` and `this._count` compare equal by identity.
 */
export interface Place {
  readonly symbol: StoredSymbol;
  /** Undefined for a variable, a static member and a member of `this`. */
  readonly holder: Place | undefined;
}

const roots = new WeakMap<StoredSymbol, Place>();
const parts = new WeakMap<Place, WeakMap<StoredSymbol, Place>>();

export function placeFor(symbol: StoredSymbol, holder?: Place): Place {
  const siblings = holder ? cached(parts, holder, () => new WeakMap()) : roots;
  return cached(siblings, symbol, () => ({ symbol, holder }));
}

function isStored(symbol: CodeSymbol): symbol is StoredSymbol {
  return (
    isVariable(symbol) ||
    symbol.kind === "field" ||
    symbol.kind === "property" ||
    symbol.kind === "event"
  );
}

/** Of a name, a member access or a variable's declaration. */
export function placeOf(model: Model, node: Node): Place | undefined {
  if (node.kind !== "name" && node.kind !== "member" && node.kind !== "variable") return undefined;
  const symbol =
    node.kind === "variable" ? model.symbolDeclaredBy(node) : model.storedSymbolOf(node);
  if (!isStored(symbol)) return undefined;
  if (node.kind !== "member" || isVariable(symbol) || symbol.isStatic || isSelf(node.receiver)) {
    return placeFor(symbol);
  }
  const holder = placeOf(model, node.receiver);
  return holder && placeFor(symbol, holder);
}

/** Tells most nodes apart by their spelling, without the cost of binding them. */
export function namesPlace(model: Model, node: Node, place: Place): boolean {
  return "name" in node && node.name === place.symbol.name && placeOf(model, node) === place;
}

export function isSelf(node: Expression): boolean {
  return node.kind === "this" || node.kind === "base";
}

/** Whether a name or member access can only mean a member of `this`, or a static one. */
export function isOnSelf(node: Expression): boolean {
  return node.kind === "name" || (node.kind === "member" && isSelf(node.receiver));
}

/** Whether an expression names this type as it is inside itself: `Pool<T>`, and not `Pool<int>`. */
export function namesOwnType(model: Model, node: Expression, type: TypeDefinition): boolean {
  const symbol = model.symbolOf(node);
  return symbol.kind === "type" && sameType(symbol.type, type.self) === "yes";
}

export function rootOf(place: Place): Place {
  return place.holder ? rootOf(place.holder) : place;
}

/** Whether `place` is `outer` or is reached through it. */
export function isWithin(place: Place | undefined, outer: Place): boolean {
  return place !== undefined && (place === outer || isWithin(place.holder, outer));
}
