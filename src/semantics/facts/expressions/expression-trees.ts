import { ancestorsOf } from "../../../syntax/navigation.ts";
import type { Lambda, Node, Query } from "../../../syntax/nodes/index.ts";
import { anyOf, verdictOf, type Verdict } from "../../answers.ts";
import { possibleTargetTypesOf } from "../../binding/target-types.ts";
import type { Model } from "../../model.ts";
import { derivesFrom } from "../../types/hierarchy.ts";
import { isExpressionTreeType } from "../../types/shapes.ts";

/** Whether this code is data for a query provider, which gives nulls and calls a meaning of its own. */
export function isInExpressionTree(model: Model, node: Node): Verdict {
  const verdicts = ancestorsOf(node).map((ancestor) => {
    if (ancestor.kind === "lambda") return lambdaIsTree(model, ancestor);
    return ancestor.kind === "query" ? queryIsTree(model, ancestor) : "no";
  });
  return anyOf(verdicts);
}

function lambdaIsTree(model: Model, lambda: Lambda): Verdict {
  if (lambda.body.kind === "block") return "no";
  const targets = possibleTargetTypesOf(model.binder, lambda);
  if (targets.length === 0 || targets.some(({ kind }) => kind === "unknown")) return "unknown";
  const trees = targets.filter(isExpressionTreeType);
  return trees.length > 0 && trees.length < targets.length
    ? "unknown"
    : verdictOf(trees.length > 0);
}

function queryIsTree(model: Model, { clauses: [first] }: Query): Verdict {
  if (first?.kind !== "fromClause") return "unknown";
  return derivesFrom(model.typeOf(first.source), "System.Linq.IQueryable");
}
