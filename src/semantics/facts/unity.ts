import { isUnityMessageName } from "../../knowledge/unity-messages.ts";
import type { CodeSymbol, TypeDefinition } from "../symbols/symbols.ts";
import { derivesFrom } from "../types/hierarchy.ts";
import { importsFrom } from "./usings.ts";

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
