import { enclosingFunction, hasModifier, isInside } from "../../../syntax/navigation.ts";
import type { Expression, Node } from "../../../syntax/nodes/index.ts";
import { isExpression } from "../../../syntax/traversal.ts";
import { accessOf, callOf, destinationOf } from "../../flow/usage.ts";
import { isCapturedAt, usesOfVariable } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import { isVariable, type ParameterSymbol } from "../../symbols/symbols.ts";
import { keywordOf, taskResultOf } from "../../types/built-in.ts";
import { finalCodeOf, ownNodesOf } from "../members/bodies.ts";
import { mutationBy } from "../sequences/collections.ts";
import { loopsRepeating } from "../sequences/enumeration.ts";
import { resultsOf } from "../members/results.ts";

const WAITS = ["Wait", "Result", "GetResult", "Join", "RunSynchronously", "Dispose"];

/** Whether code inside `scope` may wait for this task or thread to end. In doubt, it does. */
export function isWaitedFor(model: Model, work: Expression, scope: Node): boolean {
  const followed = new Set<Expression>();

  function throughVariable(holder: Node, after: Node): boolean {
    if (holder.kind === "element") return throughVariable(holder.receiver, after);
    const symbol =
      holder.kind === "variable" ? model.symbolDeclaredBy(holder) : model.symbolOf(holder);
    if (!isVariable(symbol)) return false;
    const declaration = symbol.declaration?.parent;
    if (declaration?.kind === "localDeclaration" && isInside(declaration, scope)) {
      const isUsing = declaration.modifiers.some(({ keyword }) => keyword === "using");
      if (isUsing || declaration.parent?.kind === "using") return true;
    }
    return usesOfVariable(model, symbol).some(
      (use) =>
        use.start >= after.end && isInside(use, scope) && accessOf(use) === "read" && waits(use),
    );
  }

  function asArgument(call: Node | undefined): boolean {
    const mutation = mutationBy(model, call);
    if (mutation) return throughVariable(mutation.collection, mutation.at);
    if (!isExpression(call)) return false;
    return model.calls(call, "System.Threading.Tasks.Task", "WhenAll", "WhenAny")
      ? waits(call)
      : true;
  }

  function waits(value: Expression): boolean {
    if (followed.has(value)) return false;
    followed.add(value);
    const destination = destinationOf(value);
    switch (destination.kind) {
      case "receiver": {
        const { access } = destination;
        if (access.kind === "member" && WAITS.includes(access.name)) return true;
        const next = callOf(access) ?? (access.kind === "element" ? access : undefined);
        return next !== undefined && waits(next);
      }
      case "stored":
        return throughVariable(destination.target, value);
      case "argument":
        return asArgument(destination.argument.parent);
      case "element": {
        const { container } = destination;
        return waits(container.parent?.kind === "arrayCreation" ? container.parent : container);
      }
      case "operand": {
        const { kind, parent } = destination.consumer;
        if (kind === "spread") return isExpression(parent) && waits(parent);
        return kind === "await" || kind === "using";
      }
      default:
        return destination.kind !== "discarded";
    }
  }

  return waits(work);
}

const COMPLETED = ["CompletedTask", "FromCanceled", "FromException", "FromResult"];

/** Whether a task is known to have ended by the time that it is handed out. */
export const isCompletedTask = question(false, (model, value: Expression): boolean => {
  if (value.kind === "objectCreation") {
    return !value.args.some((one) => taskResultOf(model.typeOf(one.value)));
  }
  const member = model.symbolOf(value);
  if (member.kind !== "method" && member.kind !== "property") return value.kind === "default";
  if (taskResultOf(member.owner.self)) return COMPLETED.includes(member.name);

  const code = finalCodeOf(member);
  if (!code || code.kind === "topLevel") return false;
  if (!hasModifier(code, "async")) {
    return resultsOf(code).every((one) => isCompletedTask(model, one));
  }
  return ownNodesOf(code, "await", "foreach", "using").every(
    (node) => node.kind !== "await" && !node.isAwait,
  );
});

/** Whether a method that returns a task has only read plain values from this parameter, before its first wait. */
export function isDoneAtReturn(model: Model, parameter: ParameterSymbol): boolean {
  const code = parameter.declaration && enclosingFunction(parameter.declaration);
  if (!code) return false;
  const waits = ownNodesOf(code, "await", "foreach", "using").filter(
    (node) => node.kind === "await" || node.isAwait,
  );
  return usesOfVariable(model, parameter).every((use) => {
    const destination = destinationOf(use);
    if (destination.kind !== "receiver" || isCapturedAt(parameter, use)) return false;
    const type = model.typeOf(callOf(destination.access) ?? destination.access);
    const isPlain = keywordOf(type) !== "" || type.kind === "void" || type.kind === "array";
    const repeated = loopsRepeating(use).at(-1) ?? use;
    return isPlain && waits.every(({ start }) => start >= repeated.end);
  });
}
