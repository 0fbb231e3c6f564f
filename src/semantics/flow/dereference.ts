import type { Expression, MemberAccess, Node } from "../../syntax/nodes/index.ts";
import type { Model } from "../model.ts";
import { isMember } from "../symbols/symbols.ts";
import { isNullable } from "../types/built-in.ts";
import { accessOf, callOf } from "./usage.ts";

/** The expression that a node throws on if it is null: the `x` of `x.M`, `x[i]`, `x()`, `foreach (… in x)`. */
export function operandThatMustExist(node: Node | undefined): Expression | undefined {
  switch (node?.kind) {
    case "member":
    case "element":
      return node.isConditional ? undefined : node.receiver;
    case "call":
      return node.callee;
    case "foreach":
      return node.source;
    case "await":
      return node.operand;
    default:
      return undefined;
  }
}

/**
 * The "member use" that is known to throw if this value is null. It is not one of an extension method
 * that accepts null, a static member, `nameof`, or any member of a `T?` but `Value` and `GetType`.
 */
export function dereferenceOf(model: Model, value: Expression): Node | undefined {
  const use = value.parent;
  if (operandThatMustExist(use) !== value || !use) return undefined;
  if (use.kind === "call")
    return model.typeOf(value).kind === "delegate" && model.symbolOf(value).kind !== "method"
      ? use
      : undefined;
  if (use.kind !== "member") return use;
  return accessOf(use) !== "nameof" && throwsOnNull(model, use) ? use : undefined;
}

function throwsOnNull(model: Model, use: MemberAccess): boolean {
  if (isNullable(model.typeOf(use.receiver))) return use.name === "Value" || use.name === "GetType";
  const call = callOf(use);
  const invocations = call ? model.invocationsOf(call) : [];
  if (invocations.length > 0) {
    return invocations.every(({ member, isReduced }) =>
      isReduced ? member.owner.fullName === "System.Linq.Enumerable" : !member.isStatic,
    );
  }
  const symbol = model.symbolOf(use);
  if (isMember(symbol)) return !symbol.isStatic;
  // The members of an anonymous type have no symbol.
  return model.typeOf(use.receiver).kind === "anonymous" && !call;
}
