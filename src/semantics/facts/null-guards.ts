import { enclosingFunction } from "../../syntax/navigation.ts";
import type { Expression } from "../../syntax/nodes/index.ts";
import { destinationOf } from "../flow/usage.ts";
import { usesOfVariable } from "../flow/uses.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import type { ParameterSymbol } from "../symbols/symbols.ts";
import { finalCodeOf } from "./bodies.ts";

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
  if (parent?.kind === "member" && parent.name === "HasValue") return true;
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
