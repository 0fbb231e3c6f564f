import { STATEFUL_CLASSES } from "../../../knowledge/stateful-classes.ts";
import { hasModifier } from "../../../syntax/navigation.ts";
import type { Node } from "../../../syntax/nodes/index.ts";
import { flowOwnerOf } from "../../flow/control-flow.ts";
import { isWritten } from "../../flow/usage.ts";
import { usesOfMember, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import type { MemberSymbol, TypeDefinition } from "../../symbols/symbols.ts";
import { ancestryOf } from "../../types/hierarchy.ts";
import { isType, type Type } from "../../types/types.ts";
import { collectionKindOf, mutationBy } from "../sequences/collections.ts";
import { isStorage } from "../construction/member-touches.ts";

/** An array, or a list, dictionary or set whose type lets its holder change it. */
export function isMutableCollection(type: Type): boolean {
  if (type.kind === "array" || collectionKindOf(type) !== undefined) return true;
  const interfaces = ["ICollection`1", "IDictionary`2", "ISet`1"];
  return isType(type, ...interfaces.map((name) => `System.Collections.Generic.${name}`));
}

/** Whether an object of this type is known to be able to change after it was made. */
export function isKnownMutable(model: Model, type: Type): boolean {
  if (isMutableCollection(type)) return true;
  if (type.kind !== "class") return false;
  return ancestryOf(type).classes.some(({ definition }) =>
    definition.declarations.length === 0
      ? isMutableLibraryClass(definition)
      : definition.members().some((member) => canChange(model, member)),
  );
}

function isMutableLibraryClass(type: TypeDefinition): boolean {
  if (type.fullName === "System.Exception") return false;
  const isSettable = (member: MemberSymbol) =>
    member.kind === "property" &&
    member.hasSetter &&
    !member.isStatic &&
    member.accessibility === "public";
  return STATEFUL_CLASSES.includes(type.fullName) || type.members().some(isSettable);
}

function changesPrimaryParameter(model: Model, member: MemberSymbol): boolean {
  if (member.kind !== "method" || member.declaration?.kind !== "typeDeclaration") return false;
  return member.parameters.some((one) => usesOfVariable(model, one).some(isWritten));
}

function canChange(model: Model, member: MemberSymbol): boolean {
  if (member.isStatic || !isStorage(member)) return changesPrimaryParameter(model, member);
  const isVisible = member.accessibility === "public" || member.accessibility === "internal";
  if (isVisible && (isOpenToWrites(member) || isMutableCollection(member.type))) return true;
  return usesOfMember(model, member).some(
    (use) => changes(model, use) && !isDuringConstruction(use),
  );
}

function isOpenToWrites(member: MemberSymbol): boolean {
  if (member.kind === "field") return !member.isReadonly;
  if (member.declaration?.kind !== "property") return false;
  return member.declaration.accessors.some(
    (accessor) =>
      accessor.keyword === "set" &&
      !hasModifier(accessor, "private") &&
      !hasModifier(accessor, "protected"),
  );
}

function changes(model: Model, use: Node): boolean {
  const { parent } = use;
  // `_hash ??= Compute()` is a cache, which no caller can observe.
  if (isWritten(use)) return parent?.kind !== "assignment" || parent.compound !== "??";
  return mutationBy(model, parent?.kind === "member" ? parent.parent : parent)?.collection === use;
}

function isDuringConstruction(use: Node): boolean {
  const owner = flowOwnerOf(use);
  return owner?.kind === "accessor" ? owner.keyword === "init" : owner?.kind === "constructor";
}
