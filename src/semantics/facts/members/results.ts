import { onlyFillsArgument, returnsCopy } from "../../../knowledge/copies.ts";
import type { Expression, FunctionNode } from "../../../syntax/nodes/index.ts";
import { allOf, UNKNOWN, type Unknown, type Verdict } from "../../answers.ts";
import { returnedValuesOf } from "../../binding/lambdas.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { alternativesOf, destinationOf } from "../../flow/usage.ts";
import { usesOfVariable } from "../../flow/uses.ts";
import { valuesOf } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { CodeSymbol } from "../../symbols/symbols.ts";
import { finalCodeOf } from "./bodies.ts";

// What a method or getter hands back.

/** Every expression that a function returns, with `?:`, `??` and switch expressions taken apart. */
export function resultsOf(code: FunctionNode): Expression[] {
  return returnedValuesOf(code).flatMap(alternativesOf);
}

export type NullResults =
  | { readonly kind: "known"; readonly returns: readonly Expression[] }
  | Unknown;

/** The nulls that a visible method or getter, which nothing can override, returns in so many words. */
export function nullResultsOf(model: Model, symbol: CodeSymbol): NullResults {
  const code = finalCodeOf(symbol);
  if (!code) return UNKNOWN;
  const returns = resultsOf(code).filter(
    (value) => !value.isForgiven && isNullConstant(model, value),
  );
  return { kind: "known", returns };
}

/** Whether each call of a method or getter builds a new object that nothing else keeps. */
export const returnsFreshObject = question("unknown", (model, symbol: CodeSymbol): Verdict => {
  const code = finalCodeOf(symbol);
  if (!code) return symbol.kind === "property" && symbol.isAuto ? "no" : "unknown";
  const results = resultsOf(code).filter((value) => !isNullConstant(model, value));
  return results.length === 0 ? "unknown" : allOf(results.map((value) => isFresh(model, value)));
});

/** Whether this value was just made, and is kept nowhere but in the local that it may pass through. */
export function isFresh(model: Model, value: Expression): Verdict {
  const symbol = model.symbolOf(value);
  switch (value.kind) {
    case "objectCreation":
    case "anonymousObject":
    case "arrayCreation":
    case "arrayInitializer":
    case "collection":
      return "yes";
    case "cast":
    case "as":
      return isFresh(model, value.operand);
    case "element":
      // A range of an array is a copy, unlike that of a span.
      if (value.args[0]?.value.kind !== "range") break;
      return model.typeOf(value).kind === "array" ? "yes" : "unknown";
    case "call":
      return makesCopy(model, value) ? "yes" : returnsFreshObject(model, symbol);
    default:
      break;
  }
  if (symbol.kind === "property") return returnsFreshObject(model, symbol);
  if (symbol.kind !== "local") return symbol.kind === "unknown" ? "unknown" : "no";

  const isKept = usesOfVariable(model, symbol).some((use) => mayBeKept(model, use));
  const sources = valuesOf(model, value);
  if (isKept || sources.some((source) => source.kind === "name")) return "unknown";
  return allOf(sources.map((source) => isFresh(model, source)));
}

function mayBeKept(model: Model, use: Expression): boolean {
  const destination = destinationOf(use);
  if (destination.kind !== "argument") return ["stored", "element"].includes(destination.kind);
  const call = destination.argument.parent;
  const [invocation] = call ? model.invocationsOf(call) : [];
  return (
    !invocation || !!invocation.member.declaration || !onlyFillsArgument(invocation.member.name)
  );
}

function makesCopy(model: Model, call: Expression): boolean {
  const invocations = model.invocationsOf(call);
  return (
    invocations.length > 0 &&
    invocations.every(
      ({ member }) => !member.declaration && returnsCopy(member.owner.fullName, member.name),
    )
  );
}
