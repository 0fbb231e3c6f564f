import type { EnumMember, TypeDeclaration } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { fileOf } from "../../syntax/navigation.ts";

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
  return model.compilation.definitionOf(type).attributes.has("Flags");
}
