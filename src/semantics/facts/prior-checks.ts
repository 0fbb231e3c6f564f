import { ancestorsOf, isKind } from "../../syntax/navigation.ts";
import type { Call, Expression, Node } from "../../syntax/nodes/index.ts";
import { descendantsOf, isExpression } from "../../syntax/traversal.ts";
import { assumptionsAt } from "../flow/conditions.ts";
import { flowOwnerOf } from "../flow/control-flow.ts";
import { calledNameOf, receiverOf } from "../flow/usage.ts";
import { soleValueOf } from "../flow/values.ts";
import type { Model } from "../model.ts";
import { isSameCode } from "./same-value.ts";

/** Keeps the cost linear in a long method. */
const MAX_EARLIER_STATEMENTS = 40;
const ASSERTS = /Assert|Should|Guard|Ensure|Require|Check|Verify|ThrowIf|Expect/;
const FILTERS = new Set(["Where", "TakeWhile", "FindAll"]);

/**
 * Every expression that the code has looked at on its way to a node, whatever it concluded: the parts
 * of the conditions that lead there, of the assertions above it, and of the filters of its query.
 */
export function examinedBefore(model: Model, node: Node): Expression[] {
  const checks: Node[] = [];
  for (let at: Node | undefined = node; at; at = lambdaAround(at)) {
    for (const { subject } of assumptionsAt(model, at))
      checks.push(subject, ...valuesBehind(model, subject));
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
  if (!isKind(parent, ["block", "switchSection"])) return [];
  const index = parent.statements.findIndex((statement) => statement === node);
  return parent.statements
    .slice(Math.max(0, index - MAX_EARLIER_STATEMENTS), Math.max(0, index))
    .filter((one) => one.kind === "expressionStatement" && isAssertion(one.expression));
}

/** Assertion libraries are unseen, so they are known by their spelling. */
function isAssertion(node: Expression): boolean {
  if (node.kind === "call") return isAssertion(node.callee);
  if (node.kind === "name") return ASSERTS.test(node.name);
  return node.kind === "member" && (ASSERTS.test(node.name) || isAssertion(node.receiver));
}

const TELLS_OF_CONTENTS = /^(Any|All|Exists|Contains\w*|\w*Count|Length|Is\w*Empty|\w*Index\w*)$/;

/** Whether code has asked what this collection holds, or how much, before it gets to `at`. */
export function isContentChecked(model: Model, collection: Expression, at: Node): boolean {
  const sources = sourcesOf(model, collection);
  return examinedBefore(model, at).some(
    (examined) =>
      asksForContents(examined) && sources.some((one) => isSameCode(model, one, examined)),
  );
}

/** `items.Where(…).ToList()`, `items.Where(…)` and `items`, also through a local. */
function sourcesOf(model: Model, collection: Expression): Expression[] {
  const sources = new Set([collection]);
  for (const source of sources) {
    const inner = source.kind === "call" ? receiverOf(source) : soleValueOf(model, source);
    if (inner) sources.add(inner);
    if (source.kind === "member" && ["Values", "Keys"].includes(source.name))
      sources.add(source.receiver);
  }
  return [...sources];
}

function asksForContents({ parent }: Expression): boolean {
  if (parent?.kind === "member")
    return TELLS_OF_CONTENTS.test(parent.name) || ASSERTS.test(parent.name);
  // `items is [_, ..]` and `items is { Count: > 0 }`
  if (parent?.kind === "is")
    return descendantsOf(parent.pattern).some((part) =>
      isKind(part, ["listPattern", "subpattern"]),
    );
  const call = parent?.kind === "argument" ? parent.parent : undefined;
  return call?.kind === "call" && mayAssertContents(call);
}

function mayAssertContents(call: Call): boolean {
  return !calledNameOf(call).endsWith("Null");
}
