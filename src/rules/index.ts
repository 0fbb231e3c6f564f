import { FAMILIES, type Rule } from "../engine/rule.ts";
import * as catalogue from "./catalogue.ts";

/** Every rule, by family and then by id. */
export const RULES: readonly Rule[] = FAMILIES.flatMap((family) =>
  Object.values<Rule>(catalogue)
    .filter((rule) => rule.family === family)
    .toSorted((a, b) => (a.id < b.id ? -1 : 1)),
);

export function ruleById(id: string): Rule | undefined {
  return RULES.find((rule) => rule.id === id);
}
