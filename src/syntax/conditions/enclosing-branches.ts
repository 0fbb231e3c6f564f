import { fileOf } from "../navigation.ts";
import type { Node } from "../nodes/index.ts";

const DIRECTIVE = /^[ \t]*#[ \t]*(if|elif|else|endif)\b([^\r\n/]*)/gm;

/** Whether a node lies in a branch such as `#if DEBUG`, whose condition is just this symbol. */
export function isOnlyCompiledWith(node: Node, symbol: string): boolean {
  return conditionsAround(node).includes(symbol);
}

export function isConditionallyCompiled(node: Node): boolean {
  return conditionsAround(node).length > 0;
}

function conditionsAround(node: Node): string[] {
  const conditions: string[] = [];
  for (const [, keyword, condition = ""] of fileOf(node)
    .text.slice(0, node.start)
    .matchAll(DIRECTIVE)) {
    if (keyword !== "if") conditions.pop();
    if (keyword !== "endif") conditions.push(condition.trim());
  }
  return conditions;
}
