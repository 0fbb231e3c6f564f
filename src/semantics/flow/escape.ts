import type { Expression } from "../../syntax/nodes/index.ts";
import { anyOf, type Verdict } from "../answers.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import type { VariableSymbol } from "../symbols/symbols.ts";
import { accessOf, callOf, destinationOf } from "./usage.ts";
import { hasUnseenUses, isCapturedAt, usesOfVariable } from "./uses.ts";

/** Whether other code can get hold of the object that a variable holds. */
export const variableEscapes = question("no", (model, variable: VariableSymbol): Verdict => {
  const verdicts = usesOfVariable(model, variable).map((use) => {
    if (isCapturedAt(variable, use)) return "yes";
    return accessOf(use) === "write" ? "no" : valueEscapes(model, use);
  });
  return anyOf([...verdicts, hasUnseenUses(variable) ? "unknown" : "no"]);
});

/** Whether this value is returned, stored outside the function, or handed to other code. */
function valueEscapes(model: Model, value: Expression): Verdict {
  const destination = destinationOf(value);
  switch (destination.kind) {
    case "returned":
    case "argument":
    case "element":
      return "yes";
    case "stored": {
      const { target, assignment } = destination;
      const holder = assignment ? model.symbolOf(target) : model.symbolDeclaredBy(target);
      if (holder.kind !== "local") return "yes";
      const onward = assignment ? valueEscapes(model, assignment) : "no";
      return anyOf([variableEscapes(model, holder), onward]);
    }
    case "receiver": {
      // The delegate of `new Thread(worker.Run)` holds the object.
      if (!callOf(destination.access)) {
        return model.symbolOf(destination.access).kind === "method" ? "yes" : "no";
      }
      const method = model.targetOf(destination.access);
      if (method.kind === "unknown") return "unknown";
      return method.isExtension ? "yes" : "no";
    }
    case "operand":
      return destination.consumer.kind === "is" || destination.consumer.kind === "ref"
        ? "unknown"
        : "no";
    default:
      return "no";
  }
}
