import { fileOf } from "../../../syntax/navigation.ts";
import type { Attribute, EnumMember, TypeDeclaration } from "../../../syntax/nodes/index.ts";
import type { Model } from "../../model.ts";
import { lookupTypeName } from "../../scopes/type-names.ts";
import { attributeName } from "../../symbols/annotations.ts";
import { isType } from "../../types/types.ts";

const FLAGS = "System.FlagsAttribute";

export interface NumberedMember {
  readonly node: EnumMember;
  readonly value: bigint;
}

/** In source order; undefined unless this is an enum all of whose members and values can be seen. */
export function numberedMembersOf(
  model: Model,
  type: TypeDeclaration,
): NumberedMember[] | undefined {
  if (type.keyword !== "enum") return undefined;
  const members = type.members.flatMap((node) => {
    const constant = model.binder.constantOf(node);
    return node.kind === "enumMember" && constant.kind === "integer"
      ? { node, value: constant.value }
      : [];
  });
  const hasDropped = fileOf(type).droppedBranches.some(
    ({ start }) => start > type.start && start < type.end,
  );
  return members.length === type.members.length && !hasDropped ? members : undefined;
}

export function isFlagsEnum(model: Model, type: TypeDeclaration): boolean {
  return flagsAttributeOf(model, type) !== undefined;
}

/** .NET's own `[Flags]`, also under an alias, and not a project's attribute of that name. */
export function flagsAttributeOf(model: Model, type: TypeDeclaration): Attribute | undefined {
  return type.attributes.find((attribute) => {
    if (attributeName(attribute) !== "Flags") {
      return isType(model.resolveType(attribute.type), FLAGS);
    }
    if (attribute.type.qualifier) return true;
    const nearest = lookupTypeName(model.compilation, attribute, "FlagsAttribute", 0);
    return nearest?.kind !== "type" || isType(nearest.type, FLAGS);
  });
}
