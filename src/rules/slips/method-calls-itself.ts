import { defineRule, type RuleContext } from "../../engine/rule.ts";
import { isIterator, ownNodesOf } from "../../semantics/facts/members/bodies.ts";
import { canReach, graphOf, stepsAfter } from "../../semantics/flow/control-flow.ts";
import { isOnSelf } from "../../semantics/flow/places.ts";
import type { Step } from "../../semantics/flow/graph.ts";
import { calledNameOf } from "../../semantics/flow/usage.ts";
import type { Model } from "../../semantics/model.ts";
import type { MethodSymbol } from "../../semantics/symbols/symbols.ts";
import { ancestryOf } from "../../semantics/types/hierarchy.ts";
import { isFullyKnown } from "../../semantics/types/types.ts";
import {
  enclosing,
  enclosingFunction,
  fileOf,
  hasModifier,
  isKind,
} from "../../syntax/navigation.ts";
import type {
  CatchClause,
  Expression,
  LocalFunction,
  MethodDeclaration,
  Node,
  OperatorDeclaration,
} from "../../syntax/nodes/index.ts";

type Callable = MethodDeclaration | LocalFunction | OperatorDeclaration;

export const methodCallsItself = defineRule({
  id: "method-calls-itself",
  family: "slips",
  level: "error",
  summary: "A method calls itself on every path, until the stack overflows.",
  equivalentsElsewhere: ["S2190", "FunctionRecursiveOnAllPaths"],
  on: {
    call(call, context) {
      const code = enclosingFunction(call);
      if (isKind(code, ["method", "localFunction"]) && code.name === calledNameOf(call)) {
        check(call, code, context);
      }
    },
    binary(operation, context) {
      const code = enclosingFunction(operation);
      if (code?.kind === "operator" && code.name === operation.operator) {
        check(operation, code, context);
      }
    },
  },
});

function check(call: Expression, code: Callable, { model, report }: RuleContext): void {
  const method = model.symbolDeclaredBy(code);
  if (method.kind !== "method" || !callsOwnMethod(model, call, method)) return;
  if (hasModifier(code, "async") || isIterator(model, code) !== "no") return;
  // A loop that never ends has no way out either, and a dropped branch may hold one.
  const hasDroppedCode = fileOf(code).droppedBranches.some(
    ({ start }) => start > code.start && start < code.end,
  );
  if (hasDroppedCode || enclosing(call, "while", "do", "for", "foreach")) return;

  const graph = graphOf(model, code);
  const recurses = ({ node }: Step) =>
    isKind(node, ["call", "binary"]) && callsOwnMethod(model, node, method);
  const handlers = repeatsExactly(model, call, code) ? handlersOfFirstStep(call) : [];
  const stops = (step: Step) => recurses(step) || handlers.some((clause) => clause === step.node);
  if (!graph || canReach(graph, { from: "entry", to: "exit", avoiding: stops }) !== "no") return;

  const before = [...stepsAfter([graph.entry], stops)];
  if (before.find(recurses)?.node !== call) return;
  const mayThrowFirst = before.some((step) => step.next.length === 0);
  if (mayThrowFirst && !repeatsExactly(model, call, code)) return;

  report({
    at: call,
    message: `\`${method.name}\` calls itself on every path, so it overflows the stack and ends the process.`,
  });
}

/** In `try { Save(order); } catch { … }` nothing can throw before the call, and no `catch` takes an overflow. */
function handlersOfFirstStep(call: Expression): readonly CatchClause[] {
  const statement = call.parent;
  const attempt = enclosing(call, "try");
  const isWhole = isKind(statement, ["expressionStatement", "return"]);
  return isWhole && attempt?.body.statements[0] === statement ? attempt.catches : [];
}

function callsOwnMethod(model: Model, call: Expression, method: MethodSymbol): boolean {
  if (model.symbolOf(call) !== method || model.typeOf(call).kind === "dynamic") return false;
  const [invocation] = model.invocationsOf(call);
  // Where a type cannot be seen, an overload that cannot be seen may be the one that fits.
  const isCertain = invocation?.passed.every(({ operand: { value }, parameter, type }, index) => {
    if (index === 0 && invocation.isReduced) {
      return isFullyKnown(type) && ancestryOf(type).isComplete;
    }
    return (
      value && (model.symbolOf(value) === parameter || model.convertsTo(value, type) === "yes")
    );
  });
  if (!isCertain) return false;
  if (call.kind !== "call" || method.isStatic) return true;
  return (
    isOnSelf(call.callee) &&
    !(call.callee.kind === "member" && call.callee.receiver.kind === "base")
  );
}

/** Checks of the arguments that passed once pass every time, if nothing has changed. */
function repeatsExactly(model: Model, call: Node, code: Callable): boolean {
  const passed = model.invocationsOf(call)[0]?.passed ?? [];
  const isSame = passed.every(
    ({ operand: { value }, parameter }) => value && model.symbolOf(value) === parameter,
  );
  return isSame && ownNodesOf(code, "assignment", "increment").length === 0;
}
