import {
  REFLECTIVE_LOOKUPS,
  STATE_SERIALIZING_ATTRIBUTES,
} from "../../../knowledge/serializers.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { descendantsOf } from "../../../syntax/traversal.ts";
import type { Verdict } from "../../answers.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { isWritten } from "../../flow/usage.ts";
import { mentionsIn, type MemberUse } from "../../flow/uses.ts";
import { cached } from "../../memo.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { namesAround } from "../../scopes/locals.ts";
import { mayBeUsedUnseen } from "../../symbols/source-definition.ts";
import { isOverridable, type MemberSymbol, type TypeDefinition } from "../../symbols/symbols.ts";
import { ancestryOf } from "../../types/hierarchy.ts";
import { initializerOf, isSetToNull, startsWithValue } from "./construction.ts";
import { isStorage } from "./member-touches.ts";

/** Whether anything gives a field or auto-property a value other than null. */
export const isEverAssigned = question("unknown", (model, member: MemberSymbol): Verdict => {
  if (!isStorage(member) || !member.declaration || !isWrittenOnlyInside(member)) return "unknown";
  if (startsWithValue(model, member)) return "yes";
  // `= null!` is the author's word that a framework sets it.
  if (initializerOf(member)?.isForgiven) return "unknown";

  // Most are, and then no other body need be read.
  if (isAssignedByConstructor(model, member)) return "yes";

  const writes = mentionsIn(member.owner, member.name)
    .filter((use) => givesValue(model, use))
    .map((use) => model.symbolOf(use));
  if (writes.includes(member)) return "yes";
  const isOpen = writes.some(({ kind }) => kind === "unknown") || isOpenToReflection(member);
  return isOpen ? "unknown" : "no";
});

function isAssignedByConstructor(model: Model, member: MemberSymbol): boolean {
  return member.owner.membersNamed(".ctor").some(({ declaration }) => {
    const uses =
      declaration?.kind === "constructor" ? namesAround(declaration).spelled(member.name) : [];
    return uses.some((use) => givesValue(model, use) && model.symbolOf(use) === member);
  });
}

function givesValue(model: Model, use: MemberUse): boolean {
  if (use.kind !== "memberInitializer") return isWritten(use) && !isSetToNull(model, use);
  return use.value.kind !== "objectInitializer" && !isNullConstant(model, use.value);
}

function isWrittenOnlyInside(member: MemberSymbol): boolean {
  if (member.accessibility === "private") return true;
  if (member.declaration?.kind !== "property" || isOverridable(member)) return false;
  return member.declaration.accessors.every(
    ({ keyword, modifiers }) =>
      keyword === "get" || (modifiers.length === 1 && modifiers[0]?.keyword === "private"),
  );
}

/** Whether a serializer, an injector, a generator or unseen code may fill a member. */
export function isOpenToReflection(member: MemberSymbol): boolean {
  const { owner, name, declaration } = member;
  if (mayBeUsedUnseen(owner, name) || hasAttribute(declaration)) return true;
  if (owner.modifiers.has("partial") && owner.attributes.size > 0) return true;
  if (member.kind === "property" && member.hasSetter && invitesSerializer(owner)) return true;
  const isStored = STATE_SERIALIZING_ATTRIBUTES.some((one) => owner.attributes.has(one));
  return (isStored && member.kind === "field") || isFoundByName(member);
}

function hasAttribute(declaration: Node | undefined): boolean {
  const holder = declaration?.kind === "variable" ? declaration.parent : declaration;
  if (holder?.kind === "field") return holder.attributes.length > 0;
  if (holder?.kind !== "property") return false;
  return [holder, ...holder.accessors].some(({ attributes }) => attributes.length > 0);
}

function invitesSerializer(type: TypeDefinition): boolean {
  const { classes } = ancestryOf(type.self);
  const hasHiddenConstructor = type
    .membersNamed(".ctor")
    .some(
      (one) =>
        one.kind === "method" &&
        !one.isStatic &&
        one.parameters.length === 0 &&
        one.accessibility !== "public",
    );
  const hasUnseenBase = classes.some(({ definition }) => definition.base()?.kind === "unknown");
  return type.attributes.size > 0 || hasUnseenBase || hasHiddenConstructor;
}

/** `GetField("_log", …)`, `Inject(nameof(_log))`, or a walk over all the type's members. */
function isFoundByName({ owner, name }: MemberSymbol): boolean {
  const { walksMembers, namesHandedOver } = cached(reflectionByType, owner, () =>
    reflectionIn(owner),
  );
  return walksMembers || namesHandedOver.has(name);
}

const reflectionByType = new WeakMap<TypeDefinition, ReturnType<typeof reflectionIn>>();

function reflectionIn(type: TypeDefinition) {
  const family = ancestryOf(type.self).classes.map(({ definition }) => definition);
  const lookups = family.flatMap((one) =>
    REFLECTIVE_LOOKUPS.flatMap((name) => mentionsIn(one, name)),
  );
  const names = type.declarations
    .flatMap((part) => descendantsOf(part, "call"))
    .filter(({ args }) =>
      args.some(({ value }) => value.kind === "this" || value.kind === "typeof"),
    )
    .flatMap(({ args }) => args.map(({ value }) => nameSpelledBy(value)));
  return {
    walksMembers: lookups.some((use) => !isOnOtherType(use, family)),
    namesHandedOver: new Set(names),
  };
}

function isOnOtherType(lookup: MemberUse, family: readonly TypeDefinition[]): boolean {
  if (lookup.kind !== "member" || lookup.receiver.kind !== "typeof") return false;
  const { type } = lookup.receiver;
  return !family.some(({ name }) => type.kind === "namedType" && type.name === name);
}

function nameSpelledBy(value: Expression): string | undefined {
  if (value.kind === "nameof") return "name" in value.operand ? value.operand.name : undefined;
  return value.kind === "literal" && value.type === "string" ? value.value : undefined;
}
