import { explanationOf } from "../../explain/pages.ts";
import { terminalPage } from "../../explain/reports/terminal-page.ts";
import { didYouMean, findName } from "../../review/configuration/spelling.ts";
import { RULES } from "../../rules/index.ts";
import { outputColors } from "../terminal.ts";

const MAX_WIDTH = 100;

export function explain(typed: string): void {
  const ids = RULES.map((rule) => rule.id);
  const explanation = explanationOf(findName(typed, ids) ?? typed);
  if (explanation === undefined) {
    const hint = didYouMean(typed, ids) || "; `sharp-edges rules` lists them";
    throw new Error(`there is no rule "${typed}"${hint}`);
  }
  const width = Math.min(process.stdout.columns || MAX_WIDTH, MAX_WIDTH);
  process.stdout.write(terminalPage(explanation.markdown, width, outputColors()));
}
