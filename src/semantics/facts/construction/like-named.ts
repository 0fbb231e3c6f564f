import type { MemberSymbol, TypeDefinition } from "../../symbols/symbols.ts";
import { ancestryOf } from "../../types/hierarchy.ts";

/** The fields and properties that a type can reach whose names differ by case or a `_` or `m_` prefix. */
export function membersNamedLike(type: TypeDefinition, name: string): MemberSymbol[] {
  const stem = stemOf(name);
  return ancestryOf(type.self)
    .classes.filter(({ definition }) => definition.declarations.length > 0)
    .flatMap(({ definition }) => definition.members())
    .filter((member) => member.kind === "field" || member.kind === "property")
    .filter((member) => member.owner === type || member.accessibility !== "private")
    .filter((member) => stemOf(member.name) === stem);
}

function stemOf(name: string): string {
  return name.replace(/^m?_/, "").toLowerCase();
}
