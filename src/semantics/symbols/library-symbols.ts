import { dotnetLibrary } from "../../knowledge/dotnet-library.ts";
import type {
  LibraryMember,
  LibraryParameter,
  LibraryType,
  LibraryTypeParameter,
  LibraryTypeReference,
} from "../../knowledge/library.ts";
import { UNKNOWN } from "../answers.ts";
import { cached, lazy } from "../memo.ts";
import {
  arrayOf,
  construct,
  DYNAMIC,
  VOID,
  type NamedType,
  type NamedTypeKind,
  type Type,
  type TypeParameter,
} from "../types/types.ts";
import { metadataName, qualify } from "./metadata-name.ts";
import {
  accessibilityOf,
  refKindOfParameter,
  type Accessibility,
  type MemberSymbol,
  type ParameterSymbol,
  type TypeDefinition,
} from "./symbols.ts";

// Library types are the same in every repository, so all models share them.
const definitions = new Map<string, TypeDefinition>();

export function libraryDefinition(fullName: string): TypeDefinition | undefined {
  const known = definitions.get(fullName);
  if (known) return known;
  const facts = dotnetLibrary.typeNamed(fullName);
  return facts && cached(definitions, fullName, () => new LibraryDefinition(facts));
}

export function libraryDefinitionIn(namespace: string, name: string): TypeDefinition | undefined {
  return dotnetLibrary.declares(namespace, name)
    ? libraryDefinition(qualify(namespace, name))
    : undefined;
}

type Resolve = (reference: LibraryTypeReference) => Type;

class LibraryDefinition implements TypeDefinition {
  readonly kind: NamedTypeKind;
  readonly name: string;
  readonly fullName: string;
  readonly container: TypeDefinition | undefined;
  readonly declarations = [];
  readonly accessibility: Accessibility = "public";
  readonly modifiers: ReadonlySet<string>;
  readonly attributes: ReadonlySet<string>;
  readonly arity: number;
  readonly typeParameters: readonly TypeParameter[];
  readonly self: NamedType;
  readonly showsAllMembers: boolean;
  readonly base = lazy(() => this.facts.base && this.resolve(this.facts.base), undefined);
  private readonly membersByName = new Map<string, readonly MemberSymbol[]>();
  private readonly resolve: Resolve = (reference) => typeFrom(reference, this.typeParameters, []);

  constructor(private readonly facts: LibraryType) {
    const nesting = facts.fullName.lastIndexOf("+");
    this.container = nesting < 0 ? undefined : libraryDefinition(facts.fullName.slice(0, nesting));
    this.kind = facts.kind;
    this.fullName = facts.fullName;
    this.name = facts.fullName.replace(/^.*[.+]/, "").replace(/`\d+$/, "");
    this.modifiers = facts.modifiers;
    this.attributes = facts.attributes;
    this.arity = facts.typeParameters.length;
    this.typeParameters = [
      ...(this.container?.typeParameters ?? []),
      ...facts.typeParameters.map((parameter) => typeParameterFrom(parameter, this.resolve)),
    ];
    this.self = { kind: this.kind, definition: this, typeArguments: this.typeParameters };
    this.showsAllMembers = facts.listsAllMembers;
  }

  interfaces(): readonly Type[] {
    return this.facts.interfaces.map(this.resolve);
  }

  enumUnderlyingType(): Type {
    return this.facts.enumUnderlyingType ? this.resolve(this.facts.enumUnderlyingType) : UNKNOWN;
  }

  membersNamed(name: string): readonly MemberSymbol[] {
    const known = this.membersByName.get(name);
    if (known) return known;
    const members = this.facts.membersNamed(name).map((member) => memberFrom(member, this));
    // Misses are not kept: a long-lived process would collect every name that it ever read.
    if (members.length > 0) this.membersByName.set(name, members);
    return members;
  }

  members(): readonly MemberSymbol[] {
    return this.facts.memberNames().flatMap((name) => this.membersNamed(name));
  }

  nestedType(name: string, arity: number): TypeDefinition | undefined {
    const nested = metadataName(name, arity);
    return this.facts.nestedTypeNames.includes(nested)
      ? libraryDefinition(`${this.fullName}+${nested}`)
      : undefined;
  }
}

function typeFrom(
  reference: LibraryTypeReference,
  ofType: readonly TypeParameter[],
  ofMethod: readonly TypeParameter[],
): Type {
  switch (reference.kind) {
    case "named": {
      const definition = libraryDefinition(reference.fullName);
      if (!definition) return UNKNOWN;
      const typeArguments = reference.typeArguments.map((part) => typeFrom(part, ofType, ofMethod));
      const type = construct(definition, typeArguments);
      return reference.tupleNames ? { ...type, tupleNames: reference.tupleNames } : type;
    }
    case "typeParameter":
      return (reference.owner === "type" ? ofType : ofMethod)[reference.index] ?? UNKNOWN;
    case "array":
      return arrayOf(typeFrom(reference.element, ofType, ofMethod), reference.rank);
    case "pointer":
      return { kind: "pointer", element: typeFrom(reference.element, ofType, ofMethod) };
    case "void":
      return VOID;
    case "dynamic":
      return DYNAMIC;
    case "unknown":
      return UNKNOWN;
  }
}

function typeParameterFrom(facts: LibraryTypeParameter, resolve: Resolve): TypeParameter {
  return {
    kind: "typeParameter",
    name: facts.name,
    variance: facts.variance,
    constraintKeywords: facts.constraintKeywords,
    constraintTypes: lazy(() => facts.constraintTypes.map(resolve), []),
  };
}

function memberFrom(facts: LibraryMember, owner: TypeDefinition): MemberSymbol {
  const resolve: Resolve = (reference) => typeFrom(reference, owner.typeParameters, typeParameters);
  const typeParameters = facts.typeParameters.map((one) => typeParameterFrom(one, resolve));
  const parameters = facts.parameters.map((parameter) => parameterFrom(parameter, resolve));
  const { name, modifiers, attributes, refKind, mayBeNull } = facts;
  const common = {
    name,
    owner,
    modifiers,
    attributes,
    refKind,
    mayBeNull,
    declaration: undefined,
    accessibility: accessibilityOf(modifiers, "public"),
    isStatic: modifiers.has("static") || modifiers.has("const"),
    type: resolve(facts.type),
  };

  switch (facts.kind) {
    case "field":
      return {
        ...common,
        kind: "field",
        isReadonly: modifiers.has("readonly"),
        isConst: modifiers.has("const"),
        libraryConstant: facts.constant,
      };
    case "event":
      return { ...common, kind: "event" };
    case "property":
      return { ...common, kind: "property", parameters, hasSetter: facts.hasSetter, isAuto: false };
    case "method":
      return {
        ...common,
        kind: "method",
        typeParameters,
        parameters,
        isExtension: facts.parameters[0]?.modifiers.has("this") ?? false,
        priority: facts.priority,
      };
  }
}

function parameterFrom(facts: LibraryParameter, resolve: Resolve): ParameterSymbol {
  return {
    kind: "parameter",
    name: facts.name,
    declaration: undefined,
    type: resolve(facts.type),
    refKind: refKindOfParameter(facts.modifiers),
    isParams: facts.modifiers.has("params"),
    isOptional: facts.isOptional,
    mayBeNull: facts.mayBeNull,
    attributes: facts.attributes,
  };
}
