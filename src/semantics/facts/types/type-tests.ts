import { isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node, Pattern } from "../../../syntax/nodes/index.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { graphAround, stepsOf } from "../../flow/control-flow.ts";
import type { Assumption, Step } from "../../flow/graph.ts";
import { placeOf, type Place } from "../../flow/places.ts";
import { changesUnseen } from "../../flow/uses.ts";
import { writesOf } from "../../flow/writes.ts";
import type { Model } from "../../model.ts";
import { isOverridable, isVariable } from "../../symbols/symbols.ts";
import type { Type } from "../../types/types.ts";
import { isSameValue, mayVary } from "../expressions/same-value.ts";

/** What an earlier `is` or `case` has settled about a value. */
export interface SettledType {
  readonly pattern: Pattern;
  readonly type: Type;
  readonly isOfType: boolean;
}

/** What the type tests on every path to this expression say of its value, the earliest first. */
export function typesSettledFor(model: Model, value: Expression): SettledType[] {
  return assumptionsAt(model, value).flatMap((assumption) => {
    const test = assumption.kind === "pattern" ? assumption : assumption.subject;
    if (test.kind !== "pattern" && test.kind !== "is") return [];
    const subject = test.kind === "is" ? test.operand : test.subject;
    if (!isSameValue(model, subject, value)) return [];
    const settled = settledBy(model, test.pattern, assumption.outcome);
    return settled.length > 0 && !mayChangeSince(model, assumption, value) ? settled : [];
  });
}

function settledBy(model: Model, pattern: Pattern, isMatch: boolean): SettledType[] {
  if (pattern.kind === "notPattern") return settledBy(model, pattern.operand, !isMatch);
  if (pattern.kind === "binaryPattern") {
    const holdsForBoth = isMatch === (pattern.operator === "and");
    const sides = holdsForBoth ? [pattern.left, pattern.right] : [];
    return sides.flatMap((side) => settledBy(model, side, isMatch));
  }
  // A `Circle` can fail `is Circle { Radius: 0 }`.
  const asksMore =
    pattern.kind === "recursivePattern" && pattern.positions.length + pattern.properties.length > 0;
  const type = model.typeTestedBy(pattern);
  if (type.kind === "unknown" || (asksMore && !isMatch)) return [];
  return [{ pattern, type, isOfType: isMatch }];
}

const RUNS_OTHER_CODE = ["call", "objectCreation", "await", "yieldReturn"] as const;

/** Keeps the cost linear; a test further back than this is given up. */
const MAX_STEPS_BACK = 400;

/** `if (Current is Header) return; Advance(); if (Current is Title) …` */
function mayChangeSince(model: Model, assumption: Assumption, value: Expression): boolean {
  const symbol = model.symbolOf(value);
  if (isVariable(symbol)) return changesUnseen(model, symbol);
  if (isFixed(model, placeOf(model, value))) return false;
  const graph = graphAround(model, value);
  if (!graph || mayVary(model, value)) return true;

  const between = new Set<Step>(stepsOf(graph, value));
  for (const step of between) {
    if (mayChangeMembers(model, step.node) || between.size > MAX_STEPS_BACK) return true;
    if (step.assumption !== assumption) step.previous.forEach((earlier) => between.add(earlier));
  }
  return false;
}

/** A path of `readonly` fields and get-only auto-properties. */
function isFixed(model: Model, place: Place | undefined): boolean {
  if (!place) return false;
  const { symbol, holder } = place;
  if (isVariable(symbol)) return !changesUnseen(model, symbol);
  const isReadonly =
    symbol.kind === "property"
      ? symbol.isAuto && !symbol.hasSetter && !isOverridable(symbol)
      : symbol.kind === "field" && symbol.isReadonly;
  return isReadonly && (!holder || isFixed(model, holder));
}

function mayChangeMembers(model: Model, node: Node | undefined): boolean {
  if (isKind(node, RUNS_OTHER_CODE)) return true;
  return writesOf(node).some(
    ({ target }) => target.kind !== "variable" && !isVariable(model.symbolOf(target)),
  );
}

/** The alternatives of a pattern that name a type, with any `not` set aside. */
export function typePatternsIn(model: Model, pattern: Pattern): { pattern: Node; type: Type }[] {
  if (pattern.kind === "notPattern") return typePatternsIn(model, pattern.operand);
  if (pattern.kind === "binaryPattern") {
    return [pattern.left, pattern.right].flatMap((side) => typePatternsIn(model, side));
  }
  const type = model.typeTestedBy(pattern);
  return type.kind === "unknown" ? [] : [{ pattern, type }];
}
