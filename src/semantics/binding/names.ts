import { enclosing } from "../../syntax/navigation.ts";
import type {
  Name,
  Node,
  NodeKind,
  Parameter,
  TypeDeclaration,
  Variable,
} from "../../syntax/nodes/index.ts";
import { namesAround, type LocalDeclarationNode } from "../scopes/locals.ts";
import type { NamespaceScope, TypeOrNamespace } from "../scopes/namespace-scope.ts";
import {
  memberTypeOrNamespace,
  resolveAlias,
  typeDeclaredAround,
  withTypeArguments,
} from "../scopes/type-names.ts";
import { lookupMembers } from "../symbols/member-lookup.ts";
import type { CodeSymbol, ParameterSymbol, TypeDefinition } from "../symbols/symbols.ts";
import { keywordType } from "../types/built-in.ts";
import type { Type } from "../types/types.ts";
import type { Binder } from "./binder.ts";
import { UNBOUND, UNTYPED, valueOf, type Binding, type ValueBinding } from "./bindings.ts";
import { bindFoundMembers } from "./member-access.ts";

/** A simple name: a local, then a member of each type around it, then a type or namespace. */
export function bindName(binder: Binder, node: Name): Binding {
  const { compilation } = binder;
  const arity = node.typeArguments.length;
  if (node.alias !== undefined) {
    const scope = compilation.scopes.around(node);
    const left = resolveAlias(compilation, node, node.alias);
    return bindTypeName(binder, node, memberTypeOrNamespace(scope, left, node.name, arity));
  }

  const local = namesAround(node).declarationOf(node);
  if (local) return bindLocal(binder, node, local);

  const member = bindInEnclosingDeclarations(binder, node);
  if (member) return member;

  const scope = compilation.scopes.around(node);
  const isCalled = node.parent?.kind === "call" && node.parent.callee === node;
  const found = isCalled ? undefined : scope.lookup(node.name, arity);
  if (found) return bindTypeName(binder, node, found);
  return bindStaticImport(binder, node, scope) ?? (node.name === "_" ? UNTYPED : UNBOUND);
}

export function bindTypeName(
  binder: Binder,
  node: Pick<Name, "typeArguments">,
  found: TypeOrNamespace,
): Binding {
  const constructed = withTypeArguments(binder.compilation, found, node.typeArguments);
  return constructed.kind === "unknown" ? UNBOUND : constructed;
}

/** Flow asks only which variable is meant, so the type of a `var` waits until it is wanted. */
class VariableBinding implements ValueBinding {
  readonly kind = "value";

  constructor(
    private readonly binder: Binder,
    private readonly declaration: Variable | Parameter,
    readonly symbol: CodeSymbol,
  ) {}

  get type(): Type {
    return this.binder.typeOfVariable(this.declaration);
  }
}

function bindLocal(binder: Binder, node: Name, declaration: LocalDeclarationNode): Binding {
  const symbol = binder.compilation.symbolDeclaredBy(declaration);
  if (declaration.kind !== "localFunction") return new VariableBinding(binder, declaration, symbol);
  if (symbol.kind !== "method") return UNBOUND;
  const container = symbol.owner.self;
  const members = [{ member: symbol, container, origin: container }];
  return bindFoundMembers(binder, node, { members, isComplete: true }, "either") ?? UNBOUND;
}

const NAME_SUPPLIERS: ReadonlySet<NodeKind> = new Set<NodeKind>([
  "accessor",
  "delegateDeclaration",
  "extensionBlock",
  "localFunction",
  "method",
  "property",
  "topLevel",
  "typeDeclaration",
]);

function bindInEnclosingDeclarations(binder: Binder, name: Name): Binding | undefined {
  const { compilation } = binder;
  const arity = name.typeArguments.length;
  let child: Node = name;
  for (let node = name.parent; node; child = node, node = node.parent) {
    if (!NAME_SUPPLIERS.has(node.kind)) continue;
    const binding =
      node.kind === "typeDeclaration"
        ? bindInType(binder, name, node, child)
        : bindSuppliedName(binder, name, node);
    if (binding) return binding;
    const type = typeDeclaredAround(compilation, node, child, name.name, arity);
    if (type) return bindTypeName(binder, name, { kind: "type", type });
  }
  return undefined;
}

/** `value`, `field`, `args`, and the receiver of an extension block. */
function bindSuppliedName(binder: Binder, use: Name, node: Node): Binding | undefined {
  const { name } = use;
  const { compilation } = binder;
  if (node.kind === "accessor" && name === "value" && node.keyword !== "get") {
    return bindParameter(compilation.parameterOf(node));
  }
  if (node.kind === "topLevel" && name === "args") {
    return bindParameter(compilation.parameterOf(node));
  }
  if (node.kind === "topLevel" && (name === "ReferenceEquals" || name === "Equals")) {
    // Top-level statements are in a class too, which inherits the static methods of `object`.
    return bindFoundMembers(
      binder,
      use,
      lookupMembers(keywordType("object"), name, undefined),
      "static",
    );
  }
  if (node.kind === "extensionBlock" && name === node.receiver.name) {
    return bindParameter(compilation.parameterOf(node.receiver));
  }
  if (node.kind === "property" && name === "field") {
    // Before C# 14 a member of this name was meant, and such code still means it.
    const type = compilation.typeAround(node);
    const isMember = type && lookupMembers(type.self, name, type).members.length > 0;
    return isMember ? undefined : valueOf(compilation.resolveType(node.type));
  }
  return undefined;
}

function bindParameter(parameter: ParameterSymbol): Binding {
  return valueOf(parameter.type, parameter);
}

function bindInType(
  binder: Binder,
  name: Name,
  part: TypeDeclaration,
  child: Node,
): Binding | undefined {
  const { compilation } = binder;
  const definition = compilation.definitionOf(part);
  const primary = primaryParametersOf(definition).find((parameter) => parameter.name === name.name);

  // A primary constructor's parameter wins in initializers, and a member wins in bodies.
  const isInitializer =
    child.kind === "field" ||
    child.kind === "constructorInitializer" ||
    (child.kind === "property" && !enclosing(name, "accessor"));
  if (primary && isInitializer) return bindParameter(compilation.parameterOf(primary));

  const lookup = lookupMembers(definition.self, name.name, compilation.typeAround(name));
  const member = bindFoundMembers(binder, name, lookup, "either");
  return member ?? (primary && bindParameter(compilation.parameterOf(primary)));
}

function primaryParametersOf({ declarations }: TypeDefinition): readonly Parameter[] {
  return declarations.find((part) => part.parameters !== undefined)?.parameters ?? [];
}

function bindStaticImport(binder: Binder, node: Name, from: NamespaceScope): Binding | undefined {
  for (let scope: NamespaceScope | undefined = from; scope; scope = scope.outer) {
    const members = scope
      .imports()
      .staticTypes()
      .flatMap((type) => lookupMembers(type, node.name, undefined).members)
      .filter(({ member }) => member.isStatic);
    const binding = bindFoundMembers(binder, node, { members, isComplete: true }, "static");
    if (binding) return binding;
  }
  return undefined;
}
