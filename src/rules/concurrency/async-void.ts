import { defineRule, type RuleContext } from "../../engine/rule.ts";
import {
  guardsItsAwaits,
  isInUserInterface,
} from "../../semantics/facts/intent/fire-and-forget.ts";
import { catchesAllItsExceptions } from "../../semantics/facts/lifetimes/tasks.ts";
import { isTestMethod } from "../../semantics/facts/intent/test-code.ts";
import { mayBeUnityObject } from "../../semantics/facts/intent/unity.ts";
import { calledNameOf, callOf } from "../../semantics/flow/usage.ts";
import { mentionsIn } from "../../semantics/flow/uses.ts";
import type { Model } from "../../semantics/model.ts";
import { namesAround } from "../../semantics/scopes/locals.ts";
import type { MemberSymbol, MethodSymbol } from "../../semantics/symbols/symbols.ts";
import { keywordOf } from "../../semantics/types/built-in.ts";
import { ancestryOf, derivesFrom } from "../../semantics/types/hierarchy.ts";
import { fileOf, hasModifier } from "../../syntax/navigation.ts";
import type {
  Call,
  LocalFunction,
  MethodDeclaration,
  Node,
  TypeDeclaration,
} from "../../syntax/nodes/index.ts";
import { descendantsOf } from "../../syntax/traversal.ts";

const WAITING_METHODS = [
  ["System.Collections.Generic.List`1", "ForEach"],
  ["System.Collections.Immutable.ImmutableList`1", "ForEach"],
  ["System.Array", "ForEach"],
  ["System.Linq.ParallelEnumerable", "ForAll"],
  ["System.Threading.Tasks.Parallel", "For", "ForEach", "Invoke"],
] as const;

export const asyncVoid = defineRule({
  id: "async-void",
  family: "concurrency",
  level: "warning",
  summary: "Nothing can wait for `async void` code, and its exceptions end the process.",
  equivalents: ["S3168", "MA0147", "MA0155", "AsyncVoidLambda", "AsyncVoidMethod"],
  on: {
    method: checkMethod,
    localFunction: checkMethod,
    lambda(lambda, { model, report }) {
      const call = lambda.parent?.parent;
      if (!hasModifier(lambda, "async") || call?.kind !== "call") return;
      if (!isMeantToWait(model, call)) return;
      if (model.resultTypeOf(lambda).kind !== "void" || catchesAllItsExceptions(model, lambda)) {
        return;
      }
      report({
        at: lambda,
        span: {
          start: call.callee.kind === "member" ? call.callee.nameSpan.start : call.start,
          end: lambda.body.start,
        },
        message: `\`${calledNameOf(call)}\` takes a delegate that returns nothing, so it moves on at this lambda's first \`await\`, and an exception after that ends the process.`,
      });
    },
  },
});

function checkMethod(
  code: MethodDeclaration | LocalFunction,
  { model, report }: RuleContext,
): void {
  if (!hasModifier(code, "async") || model.resultTypeOf(code).kind !== "void") return;
  const method = model.symbolDeclaredBy(code);
  if (method.kind !== "method" || runsInUnity(method)) return;
  if (
    hasImposedSignature(model, code, method) ||
    isEventHandler(method) ||
    isUsedAsDelegate(model, code)
  ) {
    return;
  }
  if (catchesAllItsExceptions(model, code)) return;
  report({
    at: code,
    isOftenMeant: isInUserInterface(code) || guardsItsAwaits(model, code),
    message: isTestMethod(code)
      ? `\`${code.name}\` is an \`async void\` test. Some runners refuse or skip it, and others do not wait for its assertions. Return \`Task\`.`
      : `\`${code.name}\` is \`async void\`: its callers cannot wait for it or catch its exceptions, and one that escapes ends the process. Return \`Task\`.`,
  });
}

/** Unity logs an exception that escapes, and carries on. */
function runsInUnity({ owner, parameters }: MethodSymbol): boolean {
  return (
    mayBeUnityObject(owner) ||
    parameters.some(({ type }) => derivesFrom(type, "UnityEngine.Object") === "yes")
  );
}

function hasImposedSignature(
  model: Model,
  code: MethodDeclaration | LocalFunction,
  method: MethodSymbol,
): boolean {
  if (code.kind === "localFunction") return false;
  if (code.explicitInterface || hasModifier(code, "override") || hasModifier(code, "partial")) {
    return true;
  }
  if (method.accessibility !== "public" || method.isStatic) return false;
  const { interfaces } = ancestryOf(method.owner.self);
  const hasItsShape = (member: MemberSymbol) =>
    member.kind === "method" && member.parameters.length === method.parameters.length;
  return (
    interfaces.some(({ definition }) => definition.membersNamed(method.name).some(hasItsShape)) ||
    method.owner.declarations.some((part) => "bases" in part && listsUnseenInterface(model, part))
  );
}

/** A base class has implemented its own interfaces. Only the first base can be one, as in `: Controller`. */
function listsUnseenInterface(model: Model, { bases }: TypeDeclaration): boolean {
  return bases.some((written, position) => {
    const base = model.resolveType(written);
    if (base.kind !== "unknown") return base.kind === "interface" && !ancestryOf(base).isComplete;
    return position > 0 || written.kind !== "namedType" || /^I\p{Lu}/u.test(written.name);
  });
}

function isEventHandler({ parameters }: MethodSymbol): boolean {
  const [sender, details, another] = parameters;
  if (!sender || another) return false;
  if (!details) return derivesFrom(sender.type, "System.EventArgs") === "yes";
  if (sender.name === "sender" || derivesFrom(details.type, "System.EventArgs") === "yes") {
    return true;
  }
  // `Publish(object message, int retries)` only happens to start with an `object`.
  const mayBeDetails = keywordOf(details.type) === "" || /^(e|args|_+)$/.test(details.name);
  return (
    keywordOf(sender.type) === "object" && (mayBeDetails || /^(_|s|o|source)$/.test(sender.name))
  );
}

function mentionsOf(model: Model, code: MethodDeclaration | LocalFunction): readonly Node[] {
  const owner = model.typeAround(code);
  if (code.kind !== "method" || !owner) return namesAround(code).spelled(code.name);
  const method = model.symbolDeclaredBy(code);
  const beside = descendantsOf(fileOf(code).root, "member").filter(
    (access) => access.name === code.name && model.symbolOf(access) === method,
  );
  return [...mentionsIn(owner, code.name), ...beside];
}

function isUsedAsDelegate(model: Model, code: MethodDeclaration | LocalFunction): boolean {
  return mentionsOf(model, code).some((mention) => {
    if (callOf(mention) || mention.parent?.kind === "nameof") return false;
    const taker = mention.parent?.kind === "argument" ? mention.parent.parent : undefined;
    if (taker?.kind !== "call") return true;
    return (
      !isMeantToWait(model, taker) && !model.calls(taker, "System.Threading.Tasks.Task", "Run")
    );
  });
}

function isMeantToWait(model: Model, call: Call): boolean {
  return WAITING_METHODS.some(([type, ...names]) => model.calls(call, type, ...names));
}
