import { UNKNOWN } from "../answers.ts";
import { isNamed, type NamedType, type Type, type TypeParameter } from "./types.ts";

/** Replaces each of `parameters` by the argument in its position. */
export function substitute(
  type: Type,
  parameters: readonly TypeParameter[],
  typeArguments: readonly Type[],
): Type {
  if (parameters.length === 0) return type;
  if (isNamed(type)) return substituteNamed(type, parameters, typeArguments);

  switch (type.kind) {
    case "typeParameter": {
      const index = parameters.indexOf(type);
      return index < 0 ? type : (typeArguments[index] ?? UNKNOWN);
    }
    case "array":
    case "pointer":
      return { ...type, element: substitute(type.element, parameters, typeArguments) };
    default:
      return type;
  }
}

export function substituteNamed(
  type: NamedType,
  parameters: readonly TypeParameter[],
  typeArguments: readonly Type[],
): NamedType {
  if (type.typeArguments.length === 0) return type;
  const replaced = type.typeArguments.map((part) => substitute(part, parameters, typeArguments));
  return {
    kind: type.kind,
    definition: type.definition,
    typeArguments: replaced,
    tupleNames: type.tupleNames,
  };
}

/** A type from a member's signature, as it reads in `container`: `T` in `List<int>` is `int`. */
export function asSeenIn(container: NamedType, type: Type): Type {
  if (container === container.definition.self) return type;
  return substitute(type, container.definition.typeParameters, container.typeArguments);
}
