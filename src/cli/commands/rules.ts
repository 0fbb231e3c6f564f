import { FAMILIES, type Rule } from "../../engine/rule.ts";
import { paintLevel } from "../../explain/reports/text.ts";
import { RULES } from "../../rules/index.ts";
import { outputColors } from "../terminal.ts";

export function listRules(): void {
  const colors = outputColors();
  const idWidth = Math.max(...RULES.map((rule) => rule.id.length));
  const row = ({ id, level, summary }: Rule) =>
    `  ${id.padEnd(idWidth)}  ${paintLevel(level, level.padEnd("warning".length), colors)}  ${summary}`;

  const sections = FAMILIES.flatMap((family) => {
    const rules = RULES.filter((rule) => rule.family === family);
    return rules.length === 0 ? [] : [colors.bold(family), ...rules.map(row), ""];
  });
  const footer = "Notes run only with --preset strict. For one rule: sharp-edges explain RULE";
  process.stdout.write(`${[...sections, footer].join("\n")}\n`);
}
