import { ancestorsOf, isKind } from "../../../syntax/navigation.ts";
import type { Call, Expression, Node, Statement } from "../../../syntax/nodes/index.ts";
import { descendantsOf, isExpression } from "../../../syntax/traversal.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { flowOwnerOf } from "../../flow/control-flow.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import { soleValueOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { isAssertionOrGuard } from "../intent/assertions.ts";

/** Keeps the cost linear in a long method. */
const MAX_EARLIER_STATEMENTS = 40;
const FILTERS = new Set(["Where", "TakeWhile", "FindAll"]);

/**
 * Every expression that the code has looked at on its way to a node, whatever it concluded: the parts
 * of the conditions that lead there, of the assertions above it, and of the filters of its query.
 */
export function examinedBefore(model: Model, node: Node): Expression[] {
  const checks: Node[] = [];
  for (let at: Node | undefined = node; at; at = lambdaAround(at)) {
    for (const { subject } of assumptionsAt(model, at)) {
      checks.push(subject, ...valuesBehind(model, subject));
    }
    if (at.kind === "lambda") checks.push(...filtersBefore(at));
  }
  for (const outer of [node, ...ancestorsOf(node)]) checks.push(...checksAbove(outer));
  return checks.flatMap((check) => descendantsOf(check)).filter(isExpression);
}

function lambdaAround(node: Node): Node | undefined {
  const owner = flowOwnerOf(node);
  return owner?.kind === "lambda" ? owner : undefined;
}

/** `var isEmpty = !items.Any(); if (isEmpty) …`, and `var count = items.Count; if (count > 0) …` */
function valuesBehind(model: Model, condition: Expression): Expression[] {
  const operands = condition.kind === "binary" ? [condition.left, condition.right] : [condition];
  return operands
    .filter((operand) => operand.kind === "name" && model.typeOf(operand).kind === "struct")
    .map((operand) => soleValueOf(model, operand));
}

/** The `Where(…)` of `items.Where(…).Select(lambda)`. */
function filtersBefore(lambda: Node): Node[] {
  const filters: Node[] = [];
  const consumer = lambda.parent?.parent;
  let link = consumer?.kind === "call" ? receiverOf(consumer) : undefined;
  for (; link?.kind === "call"; link = receiverOf(link)) {
    if (FILTERS.has(calledNameOf(link))) filters.push(...link.args);
  }
  return filters;
}

function checksAbove(node: Node): readonly Node[] {
  const { parent } = node;
  if (parent?.kind === "query") {
    return parent.clauses.filter(({ kind, end }) => kind === "whereClause" && end <= node.start);
  }
  if (parent?.kind === "foreach" && parent.body === node) {
    const { source } = parent;
    return source.kind === "call" && FILTERS.has(calledNameOf(source)) ? source.args : [];
  }
  return callsJustAbove(node).filter(isAssertionOrGuard);
}

/** The calls that stand as statements above this one in its block. */
export function callsJustAbove(node: Node): Call[] {
  return statementsJustAbove(node)
    .flatMap((one) => (one.kind === "expressionStatement" ? one.expression : []))
    .filter((expression) => expression.kind === "call");
}

export function statementsJustAbove(node: Node): readonly Statement[] {
  const { parent } = node;
  if (!isKind(parent, ["block", "switchSection"])) return [];
  const index = parent.statements.findIndex((statement) => statement === node);
  return parent.statements.slice(Math.max(0, index - MAX_EARLIER_STATEMENTS), Math.max(0, index));
}
