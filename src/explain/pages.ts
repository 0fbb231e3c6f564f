import { readFileSync } from "node:fs";
import type { Rule } from "../engine/rule.ts";
import { packagePath } from "../package.ts";
import { ruleById } from "../rules/index.ts";

/** What stands above this heading is generated from the rule. */
export const FIRST_HEADING = "## What happens";

/** A rule's page in `docs/rules`: the one source of the site, `explain` and the check run. */
export interface Explanation {
  readonly rule: Rule;
  /** The whole page. */
  readonly markdown: string;
  /** Its sections, without the title, summary and level. */
  readonly body: string;
}

const explanations = new Map<string, Explanation>();

/** Undefined when no rule has this id. */
export function explanationOf(id: string): Explanation | undefined {
  const rule = ruleById(id);
  if (!rule) return undefined;
  const explanation = explanations.get(id) ?? read(rule);
  explanations.set(id, explanation);
  return explanation;
}

function read(rule: Rule): Explanation {
  const markdown = readFileSync(packagePath("docs/rules", `${rule.id}.md`), "utf8")
    .replaceAll("\r\n", "\n")
    .replaceAll(/^<!--.*-->\n+/gm, "");
  return { rule, markdown, body: markdown.slice(markdown.indexOf(FIRST_HEADING)) };
}
