import { insertBefore } from "../../engine/edits.ts";
import { defineRule, type Edit } from "../../engine/rule.ts";
import { codeOf } from "../../semantics/facts/members/bodies.ts";
import {
  initializerOf,
  isSetByConstructor,
  memberEffectsOf,
} from "../../semantics/facts/construction/construction.ts";
import { isStorage } from "../../semantics/facts/construction/member-touches.ts";
import { usesOfMember } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { lookupTypeName } from "../../semantics/scopes/type-names.ts";
import { isMember, type MemberSymbol } from "../../semantics/symbols/symbols.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { displayType } from "../../semantics/types/display.ts";
import { categoryOf } from "../../semantics/types/hierarchy.ts";
import { isNamed, mentions, type Type } from "../../semantics/types/types.ts";
import { enclosingFunction } from "../../syntax/navigation.ts";
import type { Expression, MemberInitializer, Node } from "../../syntax/nodes/index.ts";

export const nestedInitializerOnNull = defineRule({
  id: "nested-initializer-on-null",
  family: "initialization",
  level: "error",
  summary: "`P = { … }` adds to the object that `P` already holds, and throws if there is none.",
  on: {
    memberInitializer(entry, { model, report }) {
      if (entry.value.kind !== "objectInitializer" || entry.value.entries.length === 0) return;
      const member = model.symbolOf(entry);
      if (!isMember(member) || !isStorage(member)) return;
      if (categoryOf(model.typeOf(entry)) !== "reference") return;

      const creation = creationOf(model, entry.parent?.parent);
      const constructor = creation && model.targetOf(creation);
      if (constructor?.kind !== "method") return;
      if (isSetByConstructor(model, constructor, member) !== "no") return;
      if (isSetByEarlierEntry(model, entry, member)) return;

      report({
        at: entry,
        span: entry.nameSpan,
        message: `\`${entry.name} = { … }\` creates nothing: it fills the object that \`${entry.name}\` already holds. \`${constructor.owner.name}\` leaves it null, so this throws.`,
        related: [{ at: member.declaration, note: "nothing sets it before the initializer runs" }],
        fix: createFirst(model, entry, member),
      });
    },
  },
});

/** In `new Order { Buyer = { Tags = { "a" } } }`, the `new()` that `Buyer` starts with. */
function creationOf(model: Model, owner: Node | undefined): Node | undefined {
  if (owner?.kind === "objectCreation") return owner;
  const holder = owner?.kind === "memberInitializer" ? model.symbolOf(owner) : undefined;
  if (!holder || !isMember(holder) || !isStorage(holder)) return undefined;
  const value = untouchedValueOf(model, holder);
  return value?.kind === "objectCreation" && !value.initializer ? value : undefined;
}

/** What an initializer or a constructor gives a member that its type never mentions again. */
function untouchedValueOf(model: Model, member: MemberSymbol): Expression | undefined {
  const [use, another] = usesOfMember(model, member);
  if (!use) return initializerOf(member);
  const { parent } = use;
  if (another || parent?.kind !== "assignment" || parent.target !== use) return undefined;
  return enclosingFunction(use)?.kind === "constructor" ? parent.value : undefined;
}

function isSetByEarlierEntry(
  model: Model,
  entry: MemberInitializer,
  member: MemberSymbol,
): boolean {
  const entries = entry.parent?.kind === "objectInitializer" ? entry.parent.entries : [];
  return entries.slice(0, entries.indexOf(entry)).some((earlier) => {
    const setter = codeOf(model.symbolOf(earlier), "set");
    return setter !== undefined && memberEffectsOf(model, setter).written.has(member);
  });
}

function createFirst(
  model: Model,
  entry: MemberInitializer,
  member: MemberSymbol,
): Edit | undefined {
  const type = model.typeOf(entry);
  const { declaration } = member;
  const isSettable =
    declaration?.kind === "property"
      ? declaration.accessors.some((one) => one.keyword !== "get" && one.modifiers.length === 0)
      : !member.modifiers.has("readonly");
  if (!isSettable || !hasPlainConstructor(type)) return undefined;
  if (mentions(type, (part) => !isNameable(model, entry, part))) return undefined;
  return insertBefore(entry.value, `new ${displayType(type)} `);
}

function hasPlainConstructor(type: Type): boolean {
  if (type.kind !== "class" || type.definition.modifiers.has("abstract")) return false;
  const { definition } = type;
  if (definition.members().some(({ modifiers }) => modifiers.has("required"))) return false;
  return definition
    .membersNamed(".ctor")
    .some(
      (one) =>
        one.kind === "method" && one.accessibility === "public" && one.parameters.length === 0,
    );
}

function isNameable(model: Model, at: Node, type: Type): boolean {
  if (!isNamed(type)) return type.kind === "array";
  const { name, arity } = type.definition;
  const found = lookupTypeName(model.compilation, at, name, arity);
  const isVisible =
    found?.kind === "type" && isNamed(found.type) && found.type.definition === type.definition;
  return isVisible || keywordOf(type) !== "";
}
