import { fileOf, hasModifier } from "../../syntax/navigation.ts";
import type { DelegateDeclaration, Member, TypeDeclaration } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { Compilation } from "../compilation.ts";
import { cached, lazy } from "../memo.ts";
import { keywordType, libraryType } from "../types/built-in.ts";
import type { NamedType, NamedTypeKind, Type, TypeParameter } from "../types/types.ts";
import { attributesOf, modifiersOf } from "./annotations.ts";
import { declareMembers } from "./source-members.ts";
import {
  accessibilityOf,
  type Accessibility,
  type MemberSymbol,
  type TypeDefinition,
} from "./symbols.ts";
import { declareTypeParameters } from "./source-signatures.ts";

export type TypePart = TypeDeclaration | DelegateDeclaration;

export interface TypeParts {
  readonly fullName: string;
  readonly container: TypeDefinition | undefined;
  readonly parts: readonly [TypePart, ...TypePart[]];
  /** Whether the index knows of a part that could not be read. */
  readonly hasUnreadPart: boolean;
}

const IMPLIED_BASES = {
  struct: "System.ValueType",
  enum: "System.Enum",
  delegate: "System.MulticastDelegate",
};

/** A type that the repository declares. */
export class SourceDefinition implements TypeDefinition {
  readonly kind: NamedTypeKind;
  readonly name: string;
  readonly fullName: string;
  readonly container: TypeDefinition | undefined;
  readonly declarations: readonly TypePart[];
  readonly accessibility: Accessibility;
  readonly modifiers: ReadonlySet<string>;
  readonly attributes: ReadonlySet<string>;
  readonly arity: number;
  readonly typeParameters: readonly TypeParameter[];
  readonly self: NamedType;
  readonly showsAllMembers: boolean;
  readonly members: () => readonly MemberSymbol[] = lazy(
    () => declareMembers(this.compilation, this),
    [],
  );

  private readonly listedBases = lazy(() => this.resolveBases(), [UNKNOWN]);
  private readonly membersByName = lazy(() => this.groupMembers(), new Map());
  private readonly nestedParts = new Map<string, TypePart[]>();

  constructor(
    private readonly compilation: Compilation,
    { fullName, container, parts, hasUnreadPart }: TypeParts,
  ) {
    const [first] = parts;
    const isRecord = first.kind === "typeDeclaration" && first.isRecord;
    this.kind = first.kind === "typeDeclaration" ? first.keyword : "delegate";
    this.name = first.name;
    this.fullName = fullName;
    this.container = container;
    this.declarations = parts;
    this.modifiers = new Set([...modifiersOf(...parts), ...(isRecord ? ["record"] : [])]);
    this.attributes = attributesOf(...parts);
    this.accessibility = accessibilityOf(this.modifiers, defaultAccessibilityIn(container));
    this.arity = first.typeParameters.length;
    this.typeParameters = [
      ...(container?.typeParameters ?? []),
      ...declareTypeParameters(compilation, parts),
    ];
    this.self = { kind: this.kind, definition: this, typeArguments: this.typeParameters };
    this.showsAllMembers = !hasUnreadPart && !hidesMembers(parts);

    for (const member of parts.flatMap(membersOfPart)) {
      if (isTypePart(member)) cached(this.nestedParts, member.name, () => []).push(member);
    }
  }

  base(): Type | undefined {
    if (this.kind === "interface") return undefined;
    if (this.kind !== "class") return libraryType(IMPLIED_BASES[this.kind]);
    const bases = this.listedBases();
    if (bases.length === 0) return keywordType("object");
    // A name that cannot be resolved may be a class, however much it looks like an interface.
    const isResolved = bases.every((type) => type.kind !== "unknown");
    const base =
      bases.find((type) => type.kind === "class") ??
      (isResolved ? undefined : this.unresolvedFirstBase());
    return base ?? keywordType("object");
  }

  interfaces(): readonly Type[] {
    if (this.kind === "enum") return [];
    const listed = this.listedBases().filter((type) => type.kind !== "class");
    if (!this.modifiers.has("record")) return listed;
    return [...listed, libraryType("System.IEquatable`1", this.self)];
  }

  enumUnderlyingType(): Type {
    return this.kind === "enum" ? (this.listedBases()[0] ?? keywordType("int")) : UNKNOWN;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    return this.membersByName().get(name) ?? [];
  }

  nestedType(name: string, arity: number): TypeDefinition | undefined {
    const part = this.nestedParts.get(name)?.find((one) => one.typeParameters.length === arity);
    return part && this.compilation.definitionOf(part);
  }

  private resolveBases(): Type[] {
    const nodes = this.declarations.flatMap((part) => ("bases" in part ? part.bases : []));
    return nodes.map((node) => this.compilation.resolveType(node));
  }

  private unresolvedFirstBase(): Type | undefined {
    const firsts = this.declarations.flatMap((part) =>
      "bases" in part ? part.bases.slice(0, 1) : [],
    );
    const types = firsts.map((node) => this.compilation.resolveType(node));
    return types.find((type) => type.kind === "unknown");
  }

  private groupMembers(): Map<string, MemberSymbol[]> {
    const groups = new Map<string, MemberSymbol[]>();
    for (const member of this.members()) {
      // An explicit implementation cannot be reached by its name.
      const { declaration } = member;
      if (declaration && "explicitInterface" in declaration && declaration.explicitInterface) {
        continue;
      }
      cached(groups, member.name, () => []).push(member);
    }
    return groups;
  }
}

export function isTypePart(node: { readonly kind: string }): node is TypePart {
  return node.kind === "typeDeclaration" || node.kind === "delegateDeclaration";
}

export function membersOfPart(part: TypePart): readonly Member[] {
  return part.kind === "typeDeclaration" ? part.members : [];
}

function defaultAccessibilityIn(container: TypeDefinition | undefined): Accessibility {
  if (!container) return "internal";
  return container.kind === "interface" ? "public" : "private";
}

function hidesMembers(parts: readonly TypePart[]): boolean {
  // The other part of a lone `partial` type is written by a generator or a designer.
  if (parts.length === 1 && parts.some((part) => hasModifier(part, "partial"))) return true;
  return parts.flatMap(membersOfPart).some((member) => member.kind === "unparsedMember");
}

/** Whether code that the model does not see, in another part or `#if` branch, may use this name. */
export function mayBeUsedUnseen(definition: TypeDefinition, name: string): boolean {
  if (!definition.showsAllMembers) return true;
  return definition.declarations.some((part) => fileOf(part).unseenNames.has(name));
}
