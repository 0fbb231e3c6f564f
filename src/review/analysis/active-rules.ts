import type { ActiveRule } from "../../engine/examine.ts";
import type { Rule } from "../../engine/rule.ts";
import type { RuleChoice } from "../policy.ts";

export function activeRules(rules: readonly Rule[], choice: RuleChoice): ActiveRule[] {
  return rules.flatMap((rule) => {
    const override = choice.rules[rule.id];
    const isInPreset = choice.preset === "strict" || rule.level !== "note";
    const level = override?.level ?? (isInPreset ? rule.level : "off");
    return level === "off" ? [] : { rule, level, options: override?.options };
  });
}
