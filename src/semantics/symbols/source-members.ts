import { hasModifier } from "../../syntax/navigation.ts";
import type {
  Attribute,
  ConstructorDeclaration,
  EnumMember,
  FieldDeclaration,
  LocalFunction,
  Member,
  MethodDeclaration,
  Modifier,
  OperatorDeclaration,
  PropertyDeclaration,
  TypeNode,
} from "../../syntax/nodes/index.ts";
import type { Compilation } from "../compilation.ts";
import { VOID, type Type } from "../types/types.ts";
import {
  attributesOf,
  isAnnotatedNullable,
  modifiersOf,
  priorityOf,
  refKindOf,
} from "./annotations.ts";
import { impliedMembersOf } from "./implied-members.ts";
import { declareTypeParameters } from "./source-signatures.ts";
import {
  accessibilityOf,
  type FieldSymbol,
  type MemberSymbol,
  type MethodSymbol,
  type TypeDefinition,
} from "./symbols.ts";

interface Annotated {
  readonly modifiers: readonly Modifier[];
  readonly attributes: readonly Attribute[];
}

/** What all members have. The type is resolved when first asked for, since that may load a file. */
export class SourceMember {
  readonly modifiers: ReadonlySet<string>;
  readonly attributes: ReadonlySet<string>;
  readonly accessibility: MemberSymbol["accessibility"];
  readonly isStatic: boolean;
  readonly refKind: MemberSymbol["refKind"];
  readonly mayBeNull: boolean;

  constructor(
    private readonly compilation: Compilation,
    readonly owner: TypeDefinition,
    readonly name: string,
    annotated: Annotated,
    private readonly written: { readonly node: TypeNode } | { readonly type: Type },
  ) {
    const typeNode = "node" in written ? written.node : undefined;
    this.modifiers = modifiersOf(annotated);
    this.attributes = attributesOf(annotated);
    const isOpen = owner.kind === "interface" || owner.kind === "enum";
    this.accessibility = accessibilityOf(this.modifiers, isOpen ? "public" : "private");
    this.isStatic = this.modifiers.has("static") || this.modifiers.has("const");
    this.refKind = refKindOf(typeNode);
    this.mayBeNull = isAnnotatedNullable(typeNode);
  }

  get type(): Type {
    const { written } = this;
    const type = "node" in written ? this.compilation.resolveType(written.node) : written.type;
    return this.modifiers.has("fixed") ? { kind: "pointer", element: type } : type;
  }
}

/** In the order of declaration, with those that the compiler adds last. */
export function declareMembers(compilation: Compilation, owner: TypeDefinition): MemberSymbol[] {
  const nodes = owner.declarations.flatMap((part) => ("members" in part ? part.members : []));
  const written = nodes
    .filter((node) => !isImplementedElsewhere(node, nodes))
    .flatMap((node) => symbolsFor(compilation, owner, node));
  return [...written, ...impliedMembersOf(compilation, owner, written)];
}

/** The bodiless half of a partial member whose other half is in sight. */
function isImplementedElsewhere(node: Member, all: readonly Member[]): boolean {
  if (node.kind !== "method" && node.kind !== "property") return false;
  if (!hasModifier(node, "partial") || hasCode(node)) return false;
  return all.some(
    (other) =>
      other.kind === node.kind &&
      other.name === node.name &&
      other.parameters.length === node.parameters.length &&
      hasCode(other),
  );
}

function hasCode(node: MethodDeclaration | PropertyDeclaration): boolean {
  if (node.kind === "method") return node.body !== undefined;
  return node.accessors.some((accessor) => accessor.body !== undefined);
}

function symbolsFor(compilation: Compilation, owner: TypeDefinition, node: Member): MemberSymbol[] {
  switch (node.kind) {
    case "field":
      return declareFields(compilation, owner, node);
    case "enumMember":
      return [declareEnumMember(compilation, owner, node)];
    case "property":
      return [declareProperty(compilation, owner, node)];
    case "method":
    case "operator":
    case "constructor":
      return [declareMethod(compilation, owner, node)];
    default:
      return [];
  }
}

function declareFields(
  compilation: Compilation,
  owner: TypeDefinition,
  node: FieldDeclaration,
): MemberSymbol[] {
  return node.variables.map((declaration) => {
    const member = new SourceMember(compilation, owner, declaration.name, node, {
      node: node.type,
    });
    if (member.modifiers.has("event")) {
      return Object.assign(member, { kind: "event" as const, declaration });
    }
    return Object.assign(member, {
      kind: "field" as const,
      declaration,
      isReadonly: member.modifiers.has("readonly"),
      isConst: member.modifiers.has("const"),
      libraryConstant: undefined,
    });
  });
}

function declareEnumMember(
  compilation: Compilation,
  owner: TypeDefinition,
  node: EnumMember,
): FieldSymbol {
  const member = new SourceMember(compilation, owner, node.name, node, { type: owner.self });
  return Object.assign(member, {
    kind: "field" as const,
    declaration: node,
    isStatic: true,
    isReadonly: false,
    isConst: true,
    libraryConstant: undefined,
  });
}

export function declareProperty(
  compilation: Compilation,
  owner: TypeDefinition,
  node: PropertyDeclaration,
): MemberSymbol {
  const member = new SourceMember(compilation, owner, node.name, node, { node: node.type });
  if (member.modifiers.has("event")) {
    return Object.assign(member, { kind: "event" as const, declaration: node });
  }
  const isOnlyDeclared =
    (owner.kind === "interface" && !member.isStatic) ||
    ["abstract", "extern", "partial"].some((keyword) => member.modifiers.has(keyword));
  return Object.assign(member, {
    kind: "property" as const,
    declaration: node,
    parameters: node.parameters.map((parameter) => compilation.parameterOf(parameter)),
    hasSetter: node.accessors.some(({ keyword }) => keyword === "set" || keyword === "init"),
    isAuto: !isOnlyDeclared && !hasCode(node),
  });
}

type MethodNode = MethodDeclaration | OperatorDeclaration | ConstructorDeclaration | LocalFunction;

export function declareMethod(
  compilation: Compilation,
  owner: TypeDefinition,
  node: MethodNode,
): MethodSymbol {
  const result = node.kind === "constructor" ? { type: VOID } : { node: node.returnType };
  const [first] = node.parameters;
  return Object.assign(new SourceMember(compilation, owner, methodName(node), node, result), {
    kind: "method" as const,
    declaration: node,
    typeParameters: "typeParameters" in node ? declareTypeParameters(compilation, [node]) : [],
    parameters: node.parameters.map((parameter) => compilation.parameterOf(parameter)),
    isExtension: first !== undefined && hasModifier(first, "this"),
    priority: priorityOf(node),
  });
}

function methodName(node: MethodNode): string {
  if (node.kind === "constructor") return hasModifier(node, "static") ? ".cctor" : ".ctor";
  return node.kind === "operator" ? `operator ${node.name}` : node.name;
}
