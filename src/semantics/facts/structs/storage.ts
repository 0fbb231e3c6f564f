import { enclosingFunction, enclosing, hasModifier, isKind } from "../../../syntax/navigation.ts";
import type { Expression } from "../../../syntax/nodes/index.ts";
import { UNKNOWN, type Unknown } from "../../answers.ts";
import { isOnSelf } from "../../flow/places.ts";
import type { Model } from "../../model.ts";
import {
  isMember,
  type FieldSymbol,
  type MemberSymbol,
  type VariableSymbol,
} from "../../symbols/symbols.ts";
import { categoryOf } from "../../types/hierarchy.ts";

/** What a mutating method changes when it is called on an expression of struct type. */
export type Storage =
  /** The struct itself. */
  | { readonly kind: "variable" }
  /** A defensive copy, because of this `readonly` field or member, `in` parameter or `ref readonly`. */
  | {
      readonly kind: "readonly";
      readonly cause: MemberSymbol | VariableSymbol;
      readonly at: Expression;
    }
  /** A copy that this property, indexer, call or cast has just returned. */
  | { readonly kind: "temporary"; readonly at: Expression }
  | Unknown;

const VARIABLE: Storage = { kind: "variable" };
const COMPUTED = ["cast", "await", "conditional", "switchExpression"] as const;

export function storageOf(model: Model, node: Expression): Storage {
  if (node.kind === "this") return storageOfThis(model, node);
  if (node.kind === "conditional" && node.whenTrue.kind === "ref") return UNKNOWN;
  if (isKind(node, COMPUTED)) return { kind: "temporary", at: node };
  if (node.kind === "element") {
    const { kind } = model.typeOf(node.receiver);
    if (kind === "array" || kind === "pointer") return VARIABLE;
  }

  if (node.kind === "member" && model.typeOf(node.receiver).kind === "anonymous") {
    return { kind: "temporary", at: node };
  }

  const symbol = model.symbolOf(node);
  switch (symbol.kind) {
    case "local":
    case "parameter": {
      if (symbol.declaration?.parent?.kind === "typeDeclaration") return storageOfThis(model, node);
      const isReadonly = symbol.refKind === "in" || symbol.refKind === "refReadonly";
      return isReadonly ? { kind: "readonly", cause: symbol, at: node } : VARIABLE;
    }
    case "field":
      return storageOfField(model, node, symbol);
    case "property":
    case "method":
      if (symbol.refKind === "refReadonly") return { kind: "readonly", cause: symbol, at: node };
      return symbol.refKind === "ref" ? VARIABLE : { kind: "temporary", at: node };
    default:
      return UNKNOWN;
  }
}

/** In a `readonly` member of a struct, `this` and all its fields are readonly. */
export function storageOfThis(model: Model, node: Expression): Storage {
  const owner = model.typeAround(node);
  const code = owner?.kind === "struct" ? enclosing(node, "method", "accessor") : undefined;
  if (!owner || !code || (code.kind === "accessor" && code.keyword === "init")) return VARIABLE;

  const member = model.symbolDeclaredBy(enclosing(code, "property") ?? code);
  if (!isMember(member)) return UNKNOWN;
  const isReadonly =
    hasModifier(code, "readonly") ||
    [member, owner].some(({ modifiers }) => modifiers.has("readonly"));
  return isReadonly ? { kind: "readonly", cause: member, at: node } : VARIABLE;
}

function storageOfField(model: Model, node: Expression, field: FieldSymbol): Storage {
  if (field.refKind === "ref") return VARIABLE;
  if ((field.isReadonly && !isBeingConstructed(model, node, field)) || field.refKind) {
    return { kind: "readonly", cause: field, at: node };
  }
  if (field.isStatic) return VARIABLE;
  if (node.kind !== "member") return storageOfThis(model, node);
  if (node.isPointer) return VARIABLE;

  // A field of a struct lives wherever that struct does.
  const category = categoryOf(model.typeOf(node.receiver));
  if (category === "unknown") return UNKNOWN;
  return category === "value" ? storageOf(model, node.receiver) : VARIABLE;
}

/** While its owner is being constructed a `readonly` field is a variable: `Meter() => _hits.Add();` */
function isBeingConstructed(model: Model, use: Expression, field: FieldSymbol): boolean {
  if (model.typeAround(use) !== field.owner || !(field.isStatic || isOnSelf(use))) return false;
  const code = enclosingFunction(use) ?? enclosing(use, "field", "property");
  if (code?.kind === "accessor") return code.keyword === "init" && !field.isStatic;
  const isInitializing =
    code?.kind === "constructor" || code?.kind === "field" || code?.kind === "property";
  return isInitializing && hasModifier(code, "static") === field.isStatic;
}
