import type { LibraryConstant } from "../../knowledge/library.ts";
import type {
  Accessor,
  ConstructorDeclaration,
  DelegateDeclaration,
  EnumMember,
  LocalFunction,
  MethodDeclaration,
  OperatorDeclaration,
  Parameter,
  PropertyDeclaration,
  TopLevelProgram,
  TypeDeclaration,
  Variable,
} from "../../syntax/nodes/index.ts";
import type { Unknown } from "../answers.ts";
import type { NamedType, NamedTypeKind, Type, TypeParameter } from "../types/types.ts";

// There is one object for each declared thing, so symbols compare by identity. Their types are as
// declared: the `Add` of every `List<…>` is one symbol, and takes a `T`.

export type Accessibility = "public" | "protected" | "internal" | "private";

/** A class, struct, interface, enum or delegate, with all its parts. */
export interface TypeDefinition {
  readonly kind: NamedTypeKind;
  readonly name: string;
  /** As in metadata: "System.Collections.Generic.List`1+Enumerator". */
  readonly fullName: string;
  readonly container: TypeDefinition | undefined;
  /** Empty for a library type. */
  readonly declarations: readonly (TypeDeclaration | DelegateDeclaration)[];
  readonly accessibility: Accessibility;
  /** `record` is among them for a record. */
  readonly modifiers: ReadonlySet<string>;
  /** Simple names, without the `Attribute` suffix. */
  readonly attributes: ReadonlySet<string>;
  /** The number of its own type parameters. */
  readonly arity: number;
  /** Those of enclosing types first. */
  readonly typeParameters: readonly TypeParameter[];
  /** The type of `this`. */
  readonly self: NamedType;
  /** False when a part, a member or a library's full list of members cannot be seen. */
  readonly showsAllMembers: boolean;
  /** Undefined for `object` and interfaces; `unknown` when it cannot be seen. */
  base(): Type | undefined;
  interfaces(): readonly Type[];
  enumUnderlyingType(): Type;
  /** Declared here, not inherited. See `LibraryType.membersNamed` for the special names. */
  membersNamed(name: string): readonly MemberSymbol[];
  members(): readonly MemberSymbol[];
  nestedType(name: string, arity: number): TypeDefinition | undefined;
}

interface MemberBase<Kind extends string> {
  readonly kind: Kind;
  readonly name: string;
  /** For a local function, the type around it, or `object` among top-level statements. */
  readonly owner: TypeDefinition;
  readonly accessibility: Accessibility;
  readonly modifiers: ReadonlySet<string>;
  readonly attributes: ReadonlySet<string>;
  /** True for a constant too. */
  readonly isStatic: boolean;
  /** A method's result. */
  readonly type: Type;
  readonly refKind: "ref" | "refReadonly" | undefined;
  /** Whether the type is annotated with `?`. */
  readonly mayBeNull: boolean;
}

export interface FieldSymbol extends MemberBase<"field"> {
  readonly declaration: Variable | EnumMember | undefined;
  readonly isReadonly: boolean;
  readonly isConst: boolean;
  readonly libraryConstant: LibraryConstant | undefined;
}

export interface EventSymbol extends MemberBase<"event"> {
  readonly declaration: Variable | PropertyDeclaration | undefined;
}

/** A property or an indexer. A positional record's property is declared by its parameter. */
export interface PropertySymbol extends MemberBase<"property"> {
  readonly declaration: PropertyDeclaration | Parameter | undefined;
  readonly parameters: readonly ParameterSymbol[];
  /** `set` or `init`. */
  readonly hasSetter: boolean;
  /** Known to do no more than store its value. */
  readonly isAuto: boolean;
}

/** A method, constructor, operator or local function. */
export interface MethodSymbol extends MemberBase<"method"> {
  /** A primary constructor is declared by its type; what the compiler adds has no declaration. */
  readonly declaration:
    | MethodDeclaration
    | ConstructorDeclaration
    | OperatorDeclaration
    | LocalFunction
    | TypeDeclaration
    | undefined;
  readonly typeParameters: readonly TypeParameter[];
  readonly parameters: readonly ParameterSymbol[];
  readonly isExtension: boolean;
  readonly priority: number;
}

export interface ParameterSymbol {
  readonly kind: "parameter";
  readonly name: string;
  /** A setter declares its `value`, and a top-level program its `args`. */
  readonly declaration: Parameter | Accessor | TopLevelProgram | undefined;
  /** `unknown` for a lambda's parameter with no written type: ask `model.typeOf`. */
  readonly type: Type;
  /** `ref readonly` counts as `in`. */
  readonly refKind: "ref" | "out" | "in" | undefined;
  readonly isParams: boolean;
  readonly isOptional: boolean;
  readonly mayBeNull: boolean;
  /** With a boolean argument spelled out: `NotNullWhen(true)`. */
  readonly attributes: ReadonlySet<string>;
}

/** Also a pattern, `foreach`, `catch` or range variable. */
export interface LocalSymbol {
  readonly kind: "local";
  readonly name: string;
  readonly declaration: Variable;
  readonly isConst: boolean;
  readonly refKind: "ref" | "refReadonly" | undefined;
}

export interface TypeSymbol {
  readonly kind: "type";
  readonly type: Type;
}

export interface NamespaceSymbol {
  readonly kind: "namespace";
  readonly name: string;
}

export type MemberSymbol = FieldSymbol | EventSymbol | PropertySymbol | MethodSymbol;
export type VariableSymbol = LocalSymbol | ParameterSymbol;
export type CodeSymbol = MemberSymbol | VariableSymbol | TypeSymbol | NamespaceSymbol | Unknown;

export function isVariable(symbol: CodeSymbol): symbol is VariableSymbol {
  return symbol.kind === "local" || symbol.kind === "parameter";
}

export function isMember(symbol: CodeSymbol): symbol is MemberSymbol {
  return "owner" in symbol;
}

/** Whether this is a member of the type of that full name, under one of these names if any. */
export function isMemberOf(symbol: CodeSymbol, typeName: string, ...names: string[]): boolean {
  if (!isMember(symbol) || symbol.owner.fullName !== typeName) return false;
  return names.length === 0 || names.includes(symbol.name);
}

/** Whether a derived type may put other code in this member's place. */
export function isOverridable({ modifiers, owner, isStatic }: MemberSymbol): boolean {
  if (owner.kind === "interface") return !isStatic || modifiers.has("abstract");
  if (owner.kind !== "class" || owner.modifiers.has("sealed") || modifiers.has("sealed")) {
    return false;
  }
  return modifiers.has("virtual") || modifiers.has("abstract") || modifiers.has("override");
}

/** `protected internal` counts as `protected`, and `private protected` as `internal`. */
export function accessibilityOf(
  modifiers: ReadonlySet<string>,
  byDefault: Accessibility,
): Accessibility {
  if (modifiers.has("public")) return "public";
  if (modifiers.has("protected")) return modifiers.has("private") ? "internal" : "protected";
  if (modifiers.has("internal") || modifiers.has("file")) return "internal";
  return modifiers.has("private") ? "private" : byDefault;
}

export function refKindOfParameter(modifiers: ReadonlySet<string>): ParameterSymbol["refKind"] {
  if (modifiers.has("ref")) return modifiers.has("readonly") ? "in" : "ref";
  if (modifiers.has("out")) return "out";
  return modifiers.has("in") ? "in" : undefined;
}
