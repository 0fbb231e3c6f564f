import { worksOutsideStruct } from "../../knowledge/mutating-methods.ts";
import { isFunction } from "../../syntax/navigation.ts";
import type { Call, Expression, FunctionNode } from "../../syntax/nodes/index.ts";
import { calledNameOf, destinationOf } from "../flow/usage.ts";
import { writesOf } from "../flow/writes.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import type { CodeSymbol } from "../symbols/symbols.ts";
import { isInAssertion } from "./assertions.ts";
import { codeOf, ownNodesOf } from "./bodies.ts";
import { neverReturns } from "./never-returns.ts";
import { isPartOfThis, writesToThisIn } from "./this-effects.ts";

/** Whether a struct's method or setter may do work that is worth doing on a copy too. */
export function mayActOutside(model: Model, member: CodeSymbol): boolean {
  if (member.kind !== "method" && member.kind !== "property") return false;
  if (member.name === "Dispose" || member.name === "DisposeAsync") return true;
  const code = codeOf(member, "set");
  if (!code) return worksOutsideStruct(member.owner.fullName, member.name);
  return member.owner.modifiers.has("ref")
    ? writesThroughView(model, code) || callsOut(model, code)
    : callsOut(model, code);
}

const callsOut = question(false, (model, code: FunctionNode): boolean => {
  const writes = new Set(writesToThisIn(model, code));
  return ownNodesOf(code, "call").some((call) => {
    if (writes.has(call)) return mayActOutside(model, model.targetOf(call));
    if (!isResultUnused(model, call) || call.args.some((one) => writes.has(one))) return false;
    return !isGuard(model, call);
  });
});

function isGuard(model: Model, call: Call): boolean {
  return (
    calledNameOf(call).startsWith("ThrowIf") ||
    isInAssertion(call.callee) ||
    neverReturns(model, call)
  );
}

/** A `ref struct` writer is used for what it leaves in its span: `_bytes[_at++] = value`. */
function writesThroughView(model: Model, code: FunctionNode): boolean {
  return ownNodesOf(code, "assignment")
    .flatMap(writesOf)
    .some(({ target }) => target.kind === "element" && isPartOfThis(model, target.receiver));
}

/** As a statement, assigned to `_`, or as the body of a `void` function; and with no `out` argument. */
export function isResultUnused(model: Model, value: Expression): boolean {
  if (value.kind === "call" && value.args.some(({ refKind }) => refKind === "out")) return false;
  if (value.kind === "call" && model.typeOf(value).kind === "void") return true;
  const destination = destinationOf(value);
  if (destination.kind === "stored") {
    const { target } = destination;
    return target.kind === "name" && target.name === "_";
  }
  if (isFunction(value.parent))
    return model.resultTypeOf(value.parent).kind === "void" || value.parent.kind === "constructor";
  return destination.kind === "discarded";
}
