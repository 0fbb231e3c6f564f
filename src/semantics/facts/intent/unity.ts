import { isUnityMessageName } from "../../../knowledge/unity-messages.ts";
import type { Expression } from "../../../syntax/nodes/index.ts";
import { calledNameOf } from "../../flow/usage.ts";
import { valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import type { CodeSymbol, TypeDefinition } from "../../symbols/symbols.ts";
import { derivesFrom } from "../../types/hierarchy.ts";
import { codeOf, ownNodesOf } from "../members/bodies.ts";
import { resultsOf } from "../members/results.ts";
import { importsFrom } from "../expressions/usings.ts";

/** It derives from `UnityEngine.Object`, or from a base that cannot be seen in a file that uses Unity. */
export function mayBeUnityObject(type: TypeDefinition): boolean {
  const verdict = derivesFrom(type.self, "UnityEngine.Object");
  if (verdict !== "unknown") return verdict === "yes";
  return type.declarations.some((part) => importsFrom(part, "UnityEngine"));
}

export function isUnityMessage(symbol: CodeSymbol): boolean {
  return (
    symbol.kind === "method" && isUnityMessageName(symbol.name) && mayBeUnityObject(symbol.owner)
  );
}

/**
 * Whether a Unity object may equal null without being null: it has been kept long enough to be
 * destroyed, or is the stand-in that the editor gives for a missing component. What was just made,
 * loaded or looked up is alive or really null.
 */
export function mayOnlySeemAlive(model: Model, subject: Expression): boolean {
  return valuesOf(model, subject).some((value) => {
    if (value.kind === "call") return calledNameOf(value) === "GetComponent";
    const symbol = model.symbolOf(value);
    if (symbol.kind === "field" || value.kind === "element") return true;
    if (symbol.kind === "parameter") return symbol.refKind !== "out";
    if (symbol.kind !== "property") return false;
    const getter = codeOf(symbol);
    if (!getter) return symbol.declaration !== undefined;
    const onlyReturns = ownNodesOf(getter, "if", "conditional").length === 0;
    return onlyReturns && resultsOf(getter).every((one) => model.symbolOf(one).kind === "field");
  });
}
