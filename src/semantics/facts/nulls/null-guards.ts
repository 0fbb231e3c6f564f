import { enclosingFunction } from "../../../syntax/navigation.ts";
import type { Call, Expression, Node, ObjectCreation } from "../../../syntax/nodes/index.ts";
import { destinationOf } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { MethodSymbol, ParameterSymbol } from "../../symbols/symbols.ts";
import { keywordOf } from "../../types/built-in.ts";
import { finalCodeOf, ownNodesOf } from "../members/bodies.ts";

/** Whether a method may be a guard for this parameter: it tests it, or hands it to one that may. */
export const mayCheckForNull = question(true, (model, parameter: ParameterSymbol): boolean => {
  const { attributes, declaration } = parameter;
  if (attributes.has("NotNull") || attributes.has("ValidatedNotNull")) return true;
  if (!declaration) return false;

  const owner = enclosingFunction(declaration);
  if (!owner) return false;
  if (!finalCodeOf(model.symbolDeclaredBy(owner))) return true;
  return usesOfVariable(model, parameter).some((use) => isTestedOrHandedOn(model, use));
});

function isTestedOrHandedOn(model: Model, use: Expression): boolean {
  const { parent } = use;
  if (parent?.kind === "is" || parent?.kind === "switch") return true;
  if (parent?.kind === "member" && (parent.name === "HasValue" || parent.isConditional)) {
    return true;
  }
  if (parent?.kind === "binary") {
    if (parent.operator === "??") return parent.right.kind === "throwExpression";
    return parent.operator === "==" || parent.operator === "!=";
  }

  const destination = destinationOf(use);
  const call = destination.kind === "argument" ? destination.argument.parent : undefined;
  if (call?.kind !== "call") return false;
  const invocations = model.invocationsOf(call);
  return (
    invocations.length === 0 ||
    model.calls(call, "System.Object", "ReferenceEquals") ||
    invocations
      .flatMap(({ passed }) => passed)
      .some(({ operand, parameter }) => {
        const tellsResult = parameter.attributes.has("NotNullWhen(false)");
        return operand.value === use && (tellsResult || mayCheckForNull(model, parameter));
      })
  );
}

/** A method that tests its argument guards the code after it only by throwing, or by a result that is tested. */
export function mayActOnTest(model: Model, call: Call | ObjectCreation): boolean {
  const destination = destinationOf(call);
  const isJoined = destination.kind === "operand" && isJoinedAsText(destination.consumer);
  const isDropped = isJoined || ["discarded", "argument", "element"].includes(destination.kind);
  const method = model.targetOf(call);
  if (!isDropped || method.kind === "unknown" || keywordOf(method.type) === "bool") return true;
  return mayThrowOnPurpose(model, method);
}

function isJoinedAsText(consumer: Node): boolean {
  return (
    consumer.kind === "interpolation" || (consumer.kind === "binary" && consumer.operator === "+")
  );
}

const mayThrowOnPurpose = question(true, (model, method: MethodSymbol): boolean => {
  const code = finalCodeOf(method);
  if (!code) return true;
  return ownNodesOf(code, "throw", "throwExpression", "call").some((node) => {
    if (node.kind !== "call") return true;
    const callee = model.targetOf(node);
    if (callee.kind === "unknown") return true;
    return callee.declaration
      ? mayThrowOnPurpose(model, callee)
      : /Throw|Assert|Fail|Exit/.test(callee.name);
  });
});
