import type { Verdict } from "../answers.ts";
import { cached } from "../memo.ts";
import { ancestryOf, supertypesOf, type Ancestry } from "../types/hierarchy.ts";
import { keywordType } from "../types/built-in.ts";
import { sameTypes } from "../types/identity.ts";
import { asSeenIn, substitute } from "../types/substitution.ts";
import type { NamedType, Type } from "../types/types.ts";
import type { MemberSymbol, ParameterSymbol, TypeDefinition } from "./symbols.ts";

export interface FoundMember {
  readonly member: MemberSymbol;
  /** The base or interface, with its type arguments, that declares it. */
  readonly container: NamedType;
  /** Where it was first declared: an override competes from the place of the member it overrides. */
  readonly origin: NamedType;
}

export interface MemberLookup {
  /** The most derived first, without those that are overridden or hidden by the same signature. */
  readonly members: readonly FoundMember[];
  /** False when a type on the way may have members that cannot be seen. */
  readonly isComplete: boolean;
}

/** The members of this name that code inside `from` can reach through a value of this type. */
export function lookupMembers(
  type: Type,
  name: string,
  from: TypeDefinition | undefined,
): MemberLookup {
  const members: FoundMember[] = [];
  const ancestry = ancestryOf(type);
  let { isComplete } = ancestry;

  for (const container of containersOf(type, ancestry)) {
    const derivedCount = members.length;
    for (const member of container.definition.membersNamed(name)) {
      if (!isAccessible(member, from)) continue;
      const found = { member, container, origin: container };
      const hidesIt = (other: FoundMember, i: number) => i < derivedCount && hides(other, found);
      const index = derivedCount > 0 ? members.findIndex(hidesIt) : -1;
      // Reading at -1 would be a slow lookup by name.
      const hider = index < 0 ? undefined : members[index];
      if (!hider) members.push(found);
      else if (hider.member.modifiers.has("override")) {
        members[index] = { ...hider, origin: container };
      }
    }
    isComplete &&= container.definition.showsAllMembers;
  }
  return { members, isComplete };
}

const containersByAncestry = new WeakMap<Ancestry, readonly NamedType[]>();

function containersOf(type: Type, ancestry: Ancestry): readonly NamedType[] {
  const { classes } = ancestry;
  if (type.kind === "typeParameter") {
    // What a class constraint implements explicitly is out of reach.
    const bounds = type.constraintTypes().filter((bound) => bound.kind !== "class");
    const required = bounds.flatMap((bound) => ancestryOf(bound).interfaces);
    return [...classes.slice(0, -1), ...derivedFirst(required), ...classes.slice(-1)];
  }
  if (type.kind !== "interface") return classes;

  return cached(containersByAncestry, ancestry, () => [
    ...derivedFirst(ancestry.interfaces),
    ...ancestryOf(keywordType("object")).classes,
  ]);
}

/** An interface that hides a member must come before the one that declares it. */
function derivedFirst(interfaces: readonly NamedType[]): NamedType[] {
  const depthOf = ({ definition }: NamedType) => ancestryOf(definition.self).interfaces.length;
  return interfaces.toSorted((left, right) => depthOf(right) - depthOf(left));
}

function isAccessible(member: MemberSymbol, from: TypeDefinition | undefined): boolean {
  const { accessibility, owner, modifiers } = member;
  if (accessibility === "public" || accessibility === "internal" || modifiers.has("internal")) {
    return true;
  }
  for (let inside = from; inside; inside = inside.container) {
    if (inside === owner) return true;
    if (accessibility === "protected" && inherits(inside.self, owner)) return true;
  }
  return false;
}

export function inherits(type: Type, base: TypeDefinition): boolean {
  return supertypesOf(type).some((ancestor) => ancestor.definition === base);
}

function hides(derived: FoundMember, base: FoundMember): boolean {
  if (derived.member.kind !== base.member.kind) return false;
  const verdict = sameSignature(derived, base);
  return verdict === "yes" || (verdict === "unknown" && derived.member.modifiers.has("override"));
}

/** Whether two members have the same type parameters and parameters; names and results aside. */
export function sameSignature(
  left: Pick<FoundMember, "member" | "container">,
  right: Pick<FoundMember, "member" | "container">,
): Verdict {
  const ownParameters = left.member.kind === "method" ? left.member.typeParameters : [];
  const otherParameters = right.member.kind === "method" ? right.member.typeParameters : [];
  if (ownParameters.length !== otherParameters.length) return "no";

  const leftList = parametersOf(left.member);
  const rightList = parametersOf(right.member);
  if (leftList.length !== rightList.length) return "no";
  if (leftList.some((parameter, i) => parameter.refKind !== rightList[i]?.refKind)) return "no";
  return sameTypes(
    leftList.map(({ type }) => asSeenIn(left.container, type)),
    rightList.map(({ type }) =>
      substitute(asSeenIn(right.container, type), otherParameters, ownParameters),
    ),
  );
}

export function parametersOf(member: MemberSymbol): readonly ParameterSymbol[] {
  return "parameters" in member ? member.parameters : [];
}
