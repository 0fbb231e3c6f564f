import type {
  LibraryConstant,
  LibraryMember,
  LibraryParameter,
  LibraryType,
  LibraryTypeParameter,
  LibraryTypeReference,
} from "./library.ts";
import type {
  StoredConstant,
  StoredMember,
  StoredParameter,
  StoredReference,
  StoredType,
  StoredTypeParameter,
} from "./stored-facts.ts";

const NONE: ReadonlySet<string> = new Set();
const modifierSets = new Map<string, ReadonlySet<string>>();

/** Members are decoded when their name is first asked for, and keep their identity. */
export function decodeType(stored: StoredType): LibraryType {
  let groups: Map<string, StoredMember[]> | undefined;
  const membersByName = () => (groups ??= groupByName(stored.members ?? []));
  const decoded = new Map<string, readonly LibraryMember[]>();
  return {
    fullName: stored.fullName,
    kind: stored.kind,
    modifiers: decodeModifiers(stored.modifiers),
    attributes: decodeAttributes(stored.attributes),
    typeParameters: stored.typeParameters?.map(decodeTypeParameter) ?? [],
    base: stored.base ? decodeReference(stored.base) : undefined,
    interfaces: stored.interfaces?.map(decodeReference) ?? [],
    enumUnderlyingType: stored.enumUnderlyingType
      ? decodeReference(stored.enumUnderlyingType)
      : undefined,
    listsAllMembers: !stored.isAbridged,
    nestedTypeNames: stored.nestedTypeNames ?? [],
    memberNames: () => [...membersByName().keys()],
    membersNamed(name) {
      const group = membersByName().get(name);
      if (!group) return [];
      const members = decoded.get(name) ?? group.map(decodeMember);
      decoded.set(name, members);
      return members;
    },
  };
}

function groupByName(members: readonly StoredMember[]): Map<string, StoredMember[]> {
  const groups = new Map<string, StoredMember[]>();
  for (const member of members) {
    if (!groups.get(member.name)?.push(member)) groups.set(member.name, [member]);
  }
  return groups;
}

function decodeMember(stored: StoredMember): LibraryMember {
  return {
    kind: stored.kind,
    name: stored.name,
    modifiers: decodeModifiers(stored.modifiers),
    attributes: decodeAttributes(stored.attributes),
    type: decodeReference(stored.type),
    refKind: stored.refKind,
    mayBeNull: stored.mayBeNull ?? false,
    hasSetter: stored.hasSetter ?? false,
    constant: stored.constant && decodeConstant(stored.constant),
    priority: stored.priority ?? 0,
    typeParameters: stored.typeParameters?.map(decodeTypeParameter) ?? [],
    parameters: stored.parameters?.map(decodeParameter) ?? [],
  };
}

function decodeParameter(stored: StoredParameter): LibraryParameter {
  return {
    name: stored.name,
    type: decodeReference(stored.type),
    modifiers: decodeModifiers(stored.modifiers),
    attributes: decodeAttributes(stored.attributes),
    isOptional: stored.isOptional ?? false,
    mayBeNull: stored.mayBeNull ?? false,
  };
}

function decodeTypeParameter(stored: StoredTypeParameter): LibraryTypeParameter {
  return {
    name: stored.name,
    variance: stored.variance,
    constraintKeywords: stored.constraintKeywords ?? [],
    constraintTypes: stored.constraintTypes?.map(decodeReference) ?? [],
  };
}

function decodeReference(stored: StoredReference): LibraryTypeReference {
  if (stored === "void" || stored === "dynamic" || stored === "unknown") return { kind: stored };
  if (typeof stored === "string") {
    return { kind: "named", fullName: stored, typeArguments: [], tupleNames: undefined };
  }
  if ("owner" in stored) return { kind: "typeParameter", owner: stored.owner, index: stored.index };
  if ("pointer" in stored) return { kind: "pointer", element: decodeReference(stored.pointer) };
  if ("array" in stored) {
    return { kind: "array", element: decodeReference(stored.array), rank: stored.rank };
  }
  return {
    kind: "named",
    fullName: stored.generic,
    typeArguments: stored.typeArguments.map(decodeReference),
    tupleNames: stored.tupleNames?.map((name) => name ?? undefined),
  };
}

function decodeConstant(stored: StoredConstant): LibraryConstant {
  if ("integer" in stored) return BigInt(stored.integer);
  if ("real" in stored) return Number(stored.real);
  return stored.value ?? null;
}

/** A few dozen combinations serve every member, so their sets are shared. */
function decodeModifiers(words: string | undefined): ReadonlySet<string> {
  if (!words) return NONE;
  let modifiers = modifierSets.get(words);
  if (!modifiers) {
    modifiers = new Set(words.split(" "));
    modifierSets.set(words, modifiers);
  }
  return modifiers;
}

function decodeAttributes(names: readonly string[] | undefined): ReadonlySet<string> {
  return names ? new Set(names) : NONE;
}
