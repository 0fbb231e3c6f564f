import { allOf, verdictOf, type Verdict } from "../answers.ts";
import { isNullable } from "../types/built-in.ts";
import { isSubtype } from "../types/conversions.ts";
import { categoryOf } from "../types/hierarchy.ts";
import type { Type, TypeParameter } from "../types/types.ts";

export function meetsConstraints(
  argument: Type,
  parameter: TypeParameter,
  instantiate: (constraint: Type) => Type,
): Verdict {
  const byKeyword = parameter.constraintKeywords.map((keyword) => meetsKeyword(argument, keyword));
  const byType = parameter
    .constraintTypes()
    .map((bound) => isSubtype(argument, instantiate(bound)));
  return allOf([...byKeyword, ...byType]);
}

function meetsKeyword(argument: Type, keyword: string): Verdict {
  if (keyword !== "class" && keyword !== "struct" && keyword !== "unmanaged") return "yes";
  if (argument.kind === "unknown") return "unknown";
  if (keyword === "class") return verdictOf(categoryOf(argument) === "reference");
  return verdictOf(categoryOf(argument) === "value" && !isNullable(argument));
}
