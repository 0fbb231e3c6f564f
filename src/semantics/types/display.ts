import { isNullable, isTuple, keywordOf, withoutNullable } from "./built-in.ts";
import { isNamed, type NamedType, type Type } from "./types.ts";

/** The type as an author would write it, without namespaces; `…` stands for what is unknown. */
export function displayType(type: Type): string {
  if (isNamed(type)) return displayNamedType(type);
  switch (type.kind) {
    case "array":
      return displayArray(type);
    case "pointer":
      return `${displayType(type.element)}*`;
    case "typeParameter":
      return type.name;
    case "anonymous":
      return `new { ${[...type.members.keys()].join(", ")} }`;
    case "unknown":
      return "…";
    default:
      return type.kind;
  }
}

function displayNamedType(type: NamedType): string {
  const { name, arity } = type.definition;
  if (isNullable(type)) return `${displayType(withoutNullable(type))}?`;
  if (arity === 0) return keywordOf(type) || name;
  const typeArguments = type.typeArguments.slice(-arity).map(displayType).join(", ");
  return isTuple(type) ? `(${typeArguments})` : `${name}<${typeArguments}>`;
}

/** The outermost rank is written first: `int[][,]`. */
function displayArray(type: Type): string {
  let ranks = "";
  let element = type;
  while (element.kind === "array") {
    ranks += `[${",".repeat(element.rank - 1)}]`;
    element = element.element;
  }
  return displayType(element) + ranks;
}
