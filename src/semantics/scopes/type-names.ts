import { isKind } from "../../syntax/navigation.ts";
import type { NamedTypeNode, Node, TypeNode } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { Compilation } from "../compilation.ts";
import { keywordType, nullableOf, tupleOf } from "../types/built-in.ts";
import { categoryOf } from "../types/hierarchy.ts";
import { asSeenIn } from "../types/substitution.ts";
import { arrayOf, construct, DYNAMIC, isNamed, type NamedType, type Type } from "../types/types.ts";
import type { NamespaceScope, TypeOrNamespace } from "./namespace-scope.ts";

/** Real hierarchies are far shallower; this ends cyclic ones. */
const MAX_BASE_DEPTH = 32;

export function resolveTypeNode(compilation: Compilation, node: TypeNode): Type {
  switch (node.kind) {
    case "namedType": {
      const found = resolveTypeOrNamespace(compilation, node);
      return found.kind === "type" ? found.type : contextualType(node);
    }
    case "predefinedType":
      return keywordType(node.keyword);
    case "arrayType":
      return arrayOf(compilation.resolveType(node.element), node.rank);
    case "nullableType": {
      const element = compilation.resolveType(node.element);
      return categoryOf(element) === "value" ? nullableOf(element) : element;
    }
    case "pointerType":
      return { kind: "pointer", element: compilation.resolveType(node.element) };
    case "refType":
      return compilation.resolveType(node.element);
    case "tupleType":
      return tupleOf(
        node.elements.map((element) => compilation.resolveType(element)),
        node.names,
      );
    default:
      return UNKNOWN;
  }
}

function contextualType({ qualifier, name }: NamedTypeNode): Type {
  if (qualifier) return UNKNOWN;
  if (name === "dynamic") return DYNAMIC;
  return name === "nint" || name === "nuint" ? keywordType(name) : UNKNOWN;
}

export function resolveTypeOrNamespace(
  compilation: Compilation,
  node: NamedTypeNode,
): TypeOrNamespace {
  const arity = node.typeArguments.length;
  let left: TypeOrNamespace | undefined;
  if (node.qualifier) left = resolveTypeOrNamespace(compilation, node.qualifier);
  else if (node.alias !== undefined) left = resolveAlias(compilation, node, node.alias);

  const found = left
    ? memberTypeOrNamespace(compilation.scopes.around(node), left, node.name, arity)
    : lookupTypeName(compilation, node, node.name, arity);
  return withTypeArguments(compilation, found ?? UNKNOWN, node.typeArguments);
}

/** The left side of `alias::Name`. */
export function resolveAlias(compilation: Compilation, at: Node, alias: string): TypeOrNamespace {
  if (alias === "global") return { kind: "namespace", name: "" };
  return compilation.scopes.around(at).lookup(alias, 0) ?? UNKNOWN;
}

export function withTypeArguments(
  compilation: Compilation,
  found: TypeOrNamespace,
  nodes: readonly TypeNode[],
): TypeOrNamespace {
  if (nodes.length === 0 || found.kind !== "type" || !isNamed(found.type)) return found;
  const outer = found.type.typeArguments.slice(0, -nodes.length);
  const own = nodes.map((node) => compilation.resolveType(node));
  return { kind: "type", type: construct(found.type.definition, [...outer, ...own]) };
}

export function memberTypeOrNamespace(
  scope: NamespaceScope,
  left: TypeOrNamespace,
  name: string,
  arity: number,
): TypeOrNamespace {
  if (left.kind === "namespace") return scope.memberOf(left.name, name, arity) ?? UNKNOWN;
  const nested = left.kind === "type" ? nestedTypeOf(left.type, name, arity) : undefined;
  return nested ? { kind: "type", type: nested } : UNKNOWN;
}

/** Declared in this type or inherited. It reads bases one by one, as they may be half resolved. */
export function nestedTypeOf(type: Type, name: string, arity: number): NamedType | undefined {
  let container = type;
  for (let depth = 0; isNamed(container) && depth < MAX_BASE_DEPTH; depth += 1) {
    const nested = container.definition.nestedType(name, arity);
    if (nested && (depth === 0 || nested.accessibility !== "private")) {
      const own = nested.typeParameters.slice(container.typeArguments.length);
      return construct(nested, [...container.typeArguments, ...own]);
    }
    container = asSeenIn(container, container.definition.base() ?? UNKNOWN);
  }
  return undefined;
}

/** A simple name where only a type or a namespace can be meant. */
export function lookupTypeName(
  compilation: Compilation,
  at: Node,
  name: string,
  arity: number,
): TypeOrNamespace | undefined {
  for (let child = at, node = at.parent; node; child = node, node = node.parent) {
    if (node.kind === "usingDirective") {
      return compilation.scopes.around(node).lookupBesideUsings(name, arity);
    }
    const type = typeDeclaredAround(compilation, node, child, name, arity);
    if (type) return { kind: "type", type };
  }
  return compilation.scopes.around(at).lookup(name, arity);
}

const GENERIC_DECLARATIONS = [
  "method",
  "typeDeclaration",
  "localFunction",
  "delegateDeclaration",
  "extensionBlock",
] as const;

/** A type parameter or nested type that `node` makes visible to its `child`. */
export function typeDeclaredAround(
  compilation: Compilation,
  node: Node,
  child: Node,
  name: string,
  arity: number,
): Type | undefined {
  if (!isKind(node, GENERIC_DECLARATIONS)) return undefined;
  const index = arity === 0 ? node.typeParameters.findIndex((one) => one.name === name) : -1;
  if (index >= 0) return compilation.typeParametersOf(node)[index];

  // A base list does not see the members of the type that it belongs to.
  if (node.kind !== "typeDeclaration" || child.kind === "namedType") return undefined;
  return nestedTypeOf(compilation.definitionOf(node).self, name, arity);
}
