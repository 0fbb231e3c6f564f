import { worksOutsideStruct } from "../../../knowledge/mutating-methods.ts";
import { isFunction, isKind } from "../../../syntax/navigation.ts";
import type { Call, Expression, FunctionNode } from "../../../syntax/nodes/index.ts";
import { isExpression } from "../../../syntax/traversal.ts";
import { calledNameOf, destinationOf, receiverOf } from "../../flow/usage.ts";
import { writesOf } from "../../flow/writes.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isVariable, type CodeSymbol } from "../../symbols/symbols.ts";
import { derivesFrom } from "../../types/hierarchy.ts";
import { isInAssertion } from "../intent/assertions.ts";
import { codeOf, ownNodesOf } from "../members/bodies.ts";
import { neverReturns } from "../members/never-returns.ts";
import { isPartOfThis, writesToThisIn } from "./this-effects.ts";

/**
 * What a struct's member does besides changing the struct. `incidental` is logging, or upkeep of an
 * array or collection that the struct holds; `work` may be worth doing on a copy too.
 */
export type OutsideEffect = "none" | "incidental" | "work";

const LOGGERS = [
  "System.Console",
  "System.Diagnostics.Debug",
  "System.Diagnostics.Trace",
  "UnityEngine.Debug",
];

/** Of a method or a property's setter. */
export function outsideEffectOf(model: Model, member: CodeSymbol): OutsideEffect {
  if (member.kind !== "method" && member.kind !== "property") return "none";
  if (member.name === "Dispose" || member.name === "DisposeAsync") return "work";
  const code = codeOf(member, "set");
  if (!code) return worksOutsideStruct(member.owner.fullName, member.name) ? "work" : "none";

  const effect = effectOfCode(model, code);
  // A `ref struct` writer is used for what it leaves in its span: `_bytes[_at++] = value`.
  return effect === "incidental" && member.owner.modifiers.has("ref") ? "work" : effect;
}

const effectOfCode = question("none", (model, code: FunctionNode): OutsideEffect => {
  const writes = new Set(writesToThisIn(model, code));
  const ofCalls = ownNodesOf(code, "call").map((call) => {
    if (writes.has(call)) return outsideEffectOf(model, model.targetOf(call));
    return call.args.some((argument) => writes.has(argument)) ? "none" : effectOfCall(model, call);
  });
  const ofStores = ownNodesOf(code, "assignment", "increment")
    .filter((store) => !writes.has(store))
    .flatMap(writesOf)
    .map(({ target }) => (isExpression(target) ? effectOfStore(model, target) : "none"));

  const effects = new Set([...ofCalls, ...ofStores]);
  if (effects.has("work")) return "work";
  return effects.has("incidental") ? "incidental" : "none";
});

function effectOfCall(model: Model, call: Call): OutsideEffect {
  if (!isResultUnused(model, call) || isGuard(model, call)) return "none";
  const receiver = receiverOf(call);
  const isUpkeep =
    receiver !== undefined &&
    isPartOfThis(model, receiver) &&
    derivesFrom(model.typeOf(receiver), "System.Collections.IEnumerable") === "yes";
  return isUpkeep || isLogging(model, call) ? "incidental" : "work";
}

function effectOfStore(model: Model, target: Expression): OutsideEffect {
  if (target.kind === "element") {
    return isPartOfThis(model, target.receiver) ? "incidental" : "work";
  }
  if (target.kind === "member" && model.typeOf(target.receiver).kind === "struct") {
    return effectOfStore(model, target.receiver);
  }
  const isLocal = target.kind === "declarationExpression" || isVariable(model.symbolOf(target));
  return isLocal ? "none" : "work";
}

function isGuard(model: Model, call: Call): boolean {
  return (
    calledNameOf(call).startsWith("ThrowIf") ||
    isInAssertion(call.callee) ||
    neverReturns(model, call)
  );
}

export function isLogging(model: Model, node: Expression): boolean {
  return node.kind === "call" && LOGGERS.some((logger) => model.calls(node, logger));
}

/** By syntax alone, which spares most calls the cost of binding: whether the result can be unused. */
export function mayStandAlone({ parent }: Expression): boolean {
  return isFunction(parent) || isKind(parent, ["expressionStatement", "for", "assignment"]);
}

/** As a statement, assigned to `_`, or as the body of a `void` function; and with no `out` argument. */
export function isResultUnused(model: Model, value: Expression): boolean {
  if (value.kind === "call" && value.args.some(({ refKind }) => refKind === "out")) return false;
  if (value.kind === "call" && model.typeOf(value).kind === "void") return true;
  if (isFunction(value.parent)) {
    return value.parent.kind === "constructor" || model.resultTypeOf(value.parent).kind === "void";
  }
  const destination = destinationOf(value);
  if (destination.kind !== "stored") return destination.kind === "discarded";
  return destination.target.kind === "name" && destination.target.name === "_";
}
