import type { ActiveRule } from "../../engine/examine.ts";
import type { Rule } from "../../engine/rule.ts";
import type { RuleChoice } from "../policy.ts";

export function activeRules(rules: readonly Rule[], choice: RuleChoice): ActiveRule[] {
  const noteLevel = choice.preset === "strict" ? "note" : "off";
  return rules.flatMap((rule) => {
    const override = choice.rules[rule.id];
    const level = override?.level ?? (rule.level === "note" ? noteLevel : rule.level);
    const oftenMeantLevel = override?.level ?? noteLevel;
    return level === "off" ? [] : { rule, level, oftenMeantLevel, options: override?.options };
  });
}
