import { insertBefore } from "../../engine/edits.ts";
import { defineRule } from "../../engine/rule.ts";
import { isConditionallySkipped } from "../../semantics/binding/conditional-access.ts";
import { looksLeftRunning } from "../../semantics/facts/intent/fire-and-forget.ts";
import { codeOf, finalCodeOf } from "../../semantics/facts/members/bodies.ts";
import { resultsOf } from "../../semantics/facts/members/results.ts";
import {
  canAwaitAt,
  catchesAllItsExceptions,
  isResultDropped,
  isTaskOrValueTask,
  withoutConfigureAwait,
  wrapsDelegateInTask,
} from "../../semantics/facts/lifetimes/tasks.ts";
import { describesMockedCall, isXunitTest } from "../../semantics/facts/intent/test-code.ts";
import { isUnityMessage } from "../../semantics/facts/intent/unity.ts";
import { isCompletedTask } from "../../semantics/facts/lifetimes/waiting.ts";
import { calledNameOf, callOf, receiverOf } from "../../semantics/flow/usage.ts";
import { mentionsIn } from "../../semantics/flow/uses.ts";
import { cached } from "../../semantics/memo.ts";
import type { Model } from "../../semantics/model.ts";
import type { CodeSymbol, MemberSymbol, MethodSymbol } from "../../semantics/symbols/symbols.ts";
import { withoutNullable } from "../../semantics/types/built-in.ts";
import { delegateSignatureOf } from "../../semantics/types/shapes.ts";
import { enclosing, enclosingFunction, textOf } from "../../syntax/navigation.ts";
import type { Call, Span } from "../../syntax/nodes/index.ts";

/** For each file under review, the methods that already have their comment. */
const reportedMethods = new WeakMap<object, Set<CodeSymbol>>();

/** So many drops of one method's task, with no use of it, are a convention and no oversight. */
const DROPS_OF_A_HABIT = 4;

export const taskDropped = defineRule({
  id: "task-dropped",
  family: "concurrency",
  level: "warning",
  summary: "A task is started and dropped, so nothing waits for it or sees it fail.",
  equivalents: ["CS4014", "CA2012", "MA0134"],
  yieldsTo: ["inner-task-not-awaited"],
  on: {
    call(statement, context) {
      const { model, report } = context;
      const call = withoutConfigureAwait(statement);
      if (call.kind !== "call" || !isResultDropped(model, statement)) return;
      if (isAsyncAssertion(model, call)) {
        const message = `Nothing awaits \`${calledNameOf(call)}\`, so this test passes whether or not the exception is thrown.`;
        const fix = canAwaitAt(call) ? insertBefore(statement, "await ") : undefined;
        return report({ at: statement, message, fix });
      }
      const method = taskMethodOf(model, call);
      if (!method || isMeantToRunAlone(model, call, method)) return;

      if (describesMockedCall(model, call)) return;

      const called = method.owner.kind === "delegate" ? model.symbolOf(call.callee) : method;
      const reported = cached(reportedMethods, context, () => new Set<CodeSymbol>());
      if (reported.has(called)) return;
      reported.add(called);

      report({
        at: statement,
        span: endOfLongChain(call),
        message: `Nothing waits for the task that \`${calledNameOf(call) || method.name}\` returns: the code goes on before it has finished, and if it fails nobody hears of it. Await it, or write \`_ =\` if that is meant.`,
        isOftenMeant:
          enclosing(call, "lock", "lambda")?.kind === "lock" ||
          looksLeftRunning(model, call) ||
          endsBeforeReturning(model, call, method) ||
          isDroppedByHabit(model, call, called),
        related: [{ at: method.declaration, note: "returns a task" }],
        fix:
          canAwaitAt(call) && !isConditionallySkipped(call)
            ? insertBefore(statement, "await ")
            : undefined,
      });
    },
  },
});

/** A short statement is underlined whole; of a long chain, only the call that gives the task. */
function endOfLongChain({ callee, end }: Call): Span | undefined {
  const isLong = callee.kind === "member" && textOf(callee).split("\n").length > 5;
  return isLong ? { start: callee.nameSpan.start, end } : undefined;
}

/** xUnit's, which the model cannot see. NUnit's `ThrowsAsync` waits by itself. */
function isAsyncAssertion(model: Model, call: Call): boolean {
  if (!["ThrowsAsync", "ThrowsAnyAsync"].includes(calledNameOf(call))) return false;
  const receiver = receiverOf(call);
  if (receiver?.kind !== "name" || receiver.name !== "Assert") return false;
  return isXunitTest(enclosing(call, "method")) && model.symbolOf(receiver).kind === "unknown";
}

/** By its declared result: `queue.Dequeue()` may give a task, but does not start one. */
function taskMethodOf(model: Model, call: Call): MethodSymbol | undefined {
  const startsWork = ({ type, owner }: MemberSymbol) =>
    owner.kind === "delegate" || isTaskOrValueTask(type);
  if (!model.mayCall(call, startsWork)) return undefined;
  if (!isTaskOrValueTask(withoutNullable(model.typeOf(call)))) return undefined;
  const methods = model
    .invocationsOf(call)
    .map(({ member }) => member)
    .filter((member) => member.kind === "method");
  return methods.every(startsWork) ? methods[0] : undefined;
}

function isMeantToRunAlone(model: Model, call: Call, method: MethodSymbol): boolean {
  if (model.calls(call, "System.Threading.Tasks.Task", "Run") || wrapsDelegateInTask(model, call)) {
    return true;
  }
  const caller = enclosingFunction(call);
  if (isUnityMessage(method) || (caller && isUnityMessage(model.symbolDeclaredBy(caller)))) {
    return true;
  }

  const code = codeOf(method);
  if (code && catchesAllItsExceptions(model, code)) return true;
  if (queuesWork(method)) return true;
  const forwarded = code && !method.modifiers.has("async") ? resultsOf(code) : [];
  return forwarded.length > 0 && forwarded.every((result) => queuesWork(model.symbolOf(result)));
}

/** `Task Enqueue(Action work)` returns its task for the few callers that care. */
function queuesWork(method: CodeSymbol): boolean {
  if (method.kind !== "method" || !method.declaration || method.modifiers.has("async")) {
    return false;
  }
  return method.parameters.some(
    ({ type }) => delegateSignatureOf(type)?.returnType.kind === "void",
  );
}

/** It only ever returns a finished task. One named `…Async` is expected to start waiting some day. */
function endsBeforeReturning(model: Model, call: Call, method: MethodSymbol): boolean {
  if (method.name.endsWith("Async") || method.modifiers.has("async")) return false;
  const code = receiverOf(call)?.kind === "base" ? codeOf(method) : finalCodeOf(method);
  if (code?.body?.kind !== "block" || code.body.statements.length < 2) return false;
  return resultsOf(code).every((result) => isCompletedTask(model, result));
}

function isDroppedByHabit(model: Model, call: Call, called: CodeSymbol): boolean {
  const type = model.typeAround(call);
  const calls = (type ? mentionsIn(type, calledNameOf(call)) : [])
    .filter((mention) => model.symbolOf(mention) === called)
    .map(callOf);
  return (
    calls.length >= DROPS_OF_A_HABIT &&
    calls.every((one) => one && isResultDropped(model, one) && !canAwaitAt(one))
  );
}
