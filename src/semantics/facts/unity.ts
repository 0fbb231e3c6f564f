import { isUnityMessageName } from "../../knowledge/unity-messages.ts";
import { ancestorsOf } from "../../syntax/navigation.ts";
import { tokensOf } from "../../syntax/tokens.ts";
import type { CodeSymbol, TypeDefinition } from "../symbols/symbols.ts";
import { derivesFrom } from "../types/hierarchy.ts";

/** It derives from `UnityEngine.Object`, or from a base that cannot be seen in a file that uses Unity. */
export function mayBeUnityObject(type: TypeDefinition): boolean {
  const verdict = derivesFrom(type.self, "UnityEngine.Object");
  if (verdict !== "unknown") return verdict === "yes";
  const usings = type.declarations
    .flatMap((part) => ancestorsOf(part))
    .flatMap((scope) => ("usings" in scope ? scope.usings : []));
  return usings.some(({ target }) => tokensOf(target)[0] === "UnityEngine");
}

export function isUnityMessage(symbol: CodeSymbol): boolean {
  return (
    symbol.kind === "method" && isUnityMessageName(symbol.name) && mayBeUnityObject(symbol.owner)
  );
}
