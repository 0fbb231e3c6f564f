import {
  enclosing,
  enclosingFunction,
  hasModifier,
  isFunction,
  isInside,
} from "../../../syntax/navigation.ts";
import type {
  Call,
  Expression,
  FunctionNode,
  Node,
  Statement,
} from "../../../syntax/nodes/index.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import type { Model } from "../../model.ts";
import { taskResultOf } from "../../types/built-in.ts";
import { isType, type Type } from "../../types/types.ts";
import { ownNodesOf } from "../members/bodies.ts";

const TASKS = ["System.Threading.Tasks.Task", "System.Threading.Tasks.Task`1"];
const FACTORIES = ["System.Threading.Tasks.TaskFactory", "System.Threading.Tasks.TaskFactory`1"];

/** `Task` or `Task<T>`, not a `ValueTask`. */
export function isTask(type: Type): boolean {
  return isType(type, ...TASKS);
}

export function isTaskOrValueTask(type: Type): boolean {
  return taskResultOf(type) !== undefined;
}

const WRAPPERS = ["StartNew", "ContinueWith", "ContinueWhenAll", "ContinueWhenAny"];

/** `StartNew` and `ContinueWith`, which wrap whatever their delegate returns in a task. */
export function wrapsDelegateInTask(model: Model, call: Call): boolean {
  if (!WRAPPERS.includes(calledNameOf(call))) return false;
  return [...TASKS, ...FACTORIES].some((type) => model.calls(call, type));
}

/** The task of `task.ConfigureAwait(false)`; anything else is itself. */
export function withoutConfigureAwait(value: Expression): Expression {
  const isConfigured = value.kind === "call" && calledNameOf(value) === "ConfigureAwait";
  return (isConfigured ? receiverOf(value) : undefined) ?? value;
}

/** As a statement, or as the expression body of a member that returns nothing. Not a lambda's body. */
export function isResultDropped(model: Model, value: Expression): boolean {
  const { parent } = value;
  if (!isFunction(parent) || parent.kind === "lambda" || parent.kind === "topLevel") {
    return parent?.kind === "expressionStatement";
  }
  const result = model.resultTypeOf(parent);
  return (hasModifier(parent, "async") ? (taskResultOf(result) ?? result) : result).kind === "void";
}

export function canAwaitAt(node: Node): boolean {
  const code = enclosingFunction(node);
  if (!code || (code.kind !== "topLevel" && !hasModifier(code, "async"))) return false;
  const barrier = enclosing(node, "lock", "contextBlock", "fixed", "query");
  return !barrier || !isInside(barrier, code);
}

/** Whether all that can fail in a body lies in a `try` that catches `Exception` and does not throw again. */
export function catchesAllItsExceptions(model: Model, { body }: FunctionNode): boolean {
  if (body?.kind !== "block") return false;
  const isSafe = (statement: Statement) =>
    statement.kind === "localFunction" ||
    ownNodesOf(statement, "call", "await", "throw", "throwExpression").length === 0;
  const guarded = body.statements.filter((statement) => catchesAll(model, statement));
  return guarded.length > 0 && body.statements.every((one) => guarded.includes(one) || isSafe(one));
}

function catchesAll(model: Model, statement: Statement): boolean {
  if (statement.kind !== "try") return false;
  const rethrows = statement.catches.some(({ body }) => ownNodesOf(body, "throw").length > 0);
  const takesAny = statement.catches.some(
    ({ type, filter }) =>
      (!type || isType(model.resolveType(type), "System.Exception")) && !picksByType(filter),
  );
  return takesAny && !rethrows;
}

/** `when (e is IOException)` takes few exceptions, and `when (e is not OperationCanceledException)` nearly all. */
function picksByType(filter: Expression | undefined): boolean {
  if (filter?.kind === "binary" && filter.operator === "||") {
    return picksByType(filter.left) && picksByType(filter.right);
  }
  return filter?.kind === "is" && ownNodesOf(filter, "notPattern").length === 0;
}
