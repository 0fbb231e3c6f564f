import type { Call, FunctionNode, Node } from "../../../syntax/nodes/index.ts";
import { hasModifier } from "../../../syntax/navigation.ts";
import { isConditionallySkipped } from "../../binding/conditional-access.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { parametersOf } from "../../symbols/member-lookup.ts";
import type { MemberSymbol } from "../../symbols/symbols.ts";
import { finalCodeOf, ownNodesOf } from "./bodies.ts";

/** Whether a call is known to throw or end the process, as a throw helper does. */
export function neverReturns(model: Model, call: Call): boolean {
  if (isConditionallySkipped(call)) return false;
  if (!model.mayCall(call, (member) => isFinal(model, member) || isAssertion(member))) return false;
  const invocations = model.invocationsOf(call);
  return (
    invocations.length > 0 &&
    invocations.every(({ member, passed }) => {
      const failsAssertion = passed.some(
        ({ operand: { value }, parameter }) =>
          value?.kind === "literal" && parameter.attributes.has(`DoesNotReturnIf(${value.value})`),
      );
      return failsAssertion || isFinal(model, member);
    })
  );
}

function isFinal(model: Model, member: MemberSymbol): boolean {
  // A `[Conditional]` call such as `Debug.Fail` is still the author's word that this is the end.
  if (member.attributes.has("DoesNotReturn")) return true;
  const code = finalCodeOf(member);
  return code !== undefined && alwaysThrows(model, code);
}

function isAssertion(member: MemberSymbol): boolean {
  return parametersOf(member).some(
    ({ attributes }) =>
      attributes.has("DoesNotReturnIf(false)") || attributes.has("DoesNotReturnIf(true)"),
  );
}

// By the shape of the last statement: a flow graph would need one of every method that it calls.
const alwaysThrows = question(false, (model, code: FunctionNode): boolean => {
  if (code.kind === "topLevel" || hasModifier(code, "async")) return false;
  if (!endsInThrow(model, code.body)) return false;
  return ownNodesOf(code, "return", "yieldReturn", "yieldBreak").length === 0;
});

function endsInThrow(model: Model, node: Node | undefined): boolean {
  switch (node?.kind) {
    case "throw":
    case "throwExpression":
      return true;
    case "block":
      return endsInThrow(model, node.statements.at(-1));
    case "if":
      return (
        node.whenFalse !== undefined &&
        [node.whenFalse, node.whenTrue].every((side) => endsInThrow(model, side))
      );
    case "expressionStatement":
      return endsInThrow(model, node.expression);
    case "call":
      return neverReturns(model, node);
    default:
      return false;
  }
}
