import type { Call, FunctionNode, Node } from "../../syntax/nodes/index.ts";
import { hasModifier } from "../../syntax/navigation.ts";
import { isConditionallySkipped } from "../binding/conditional-access.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import { finalCodeOf, ownNodesOf } from "./bodies.ts";

/** Whether a call is known to throw or end the process, as a throw helper does. */
export function neverReturns(model: Model, call: Call): boolean {
  if (isConditionallySkipped(call)) return false;
  const invocations = model.invocationsOf(call);
  return (
    invocations.length > 0 &&
    invocations.every(({ member, passed }) => {
      // A `[Conditional]` call such as `Debug.Fail` is still the author's word that this is the end.
      if (member.attributes.has("DoesNotReturn")) return true;
      const failsAssertion = passed.some(
        ({ operand: { value }, parameter }) =>
          value?.kind === "literal" && parameter.attributes.has(`DoesNotReturnIf(${value.value})`),
      );
      const code = finalCodeOf(member);
      return failsAssertion || (code !== undefined && alwaysThrows(model, code));
    })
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
