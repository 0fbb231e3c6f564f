import { ancestorsOf, enclosing, isInside, isKind } from "../../../syntax/navigation.ts";
import type { Expression, Node, SwitchStatement } from "../../../syntax/nodes/index.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { staysNull } from "../../flow/null-paths.ts";
import type { NullCause } from "../../flow/null-problem.ts";
import { nullOriginsOf } from "../../flow/null-state.ts";
import { isNullConstant } from "../../flow/null-tests.ts";
import { originsOf, type Origin } from "../../flow/values.ts";
import type { Model } from "../../model.ts";
import { mayImplyWrite } from "./companion-guards.ts";
import { isContentChecked, isNeverEmpty, limitOf } from "../sequences/contents.ts";
import { mentionsValue } from "../expressions/same-value.ts";

/** The assignment or test from which a null can get to this read, on a path that the code does not rule out. */
export function nullOnSomePath(model: Model, value: Expression): Node | undefined {
  if (value.isForgiven) return undefined;
  const causes = nullOriginsOf(model, value).flatMap((origin) => {
    if (origin.kind === "null") {
      return claimsNull(origin) &&
        !isTestedFurther(model, origin, value) &&
        staysNull(model, { from: origin.at, to: value })
        ? origin.at
        : [];
    }
    if (origin.kind !== "unchecked") return [];
    return nullableOutcomesOf(origin.value).filter(
      (outcome) =>
        isNullConstant(model, outcome) &&
        staysNull(model, { from: outcome, to: value, storedBy: origin.at }),
    );
  });
  const isSet = (origin: Origin) => origin.kind === "assigned" && mayHaveRun(model, origin, value);
  return causes.length === 0 || originsOf(model, value).some(isSet) ? undefined : causes[0];
}

/** After `if (user.Age.HasValue) …`, a later `if (user.IsAdult)` may well imply a value. */
function isTestedFurther(model: Model, { by, at }: NullCause, use: Expression): boolean {
  const statement = by === "test" ? enclosing(at, "if") : undefined;
  return (
    !!statement && assumptionsAt(model, use).some(({ subject }) => subject.start > statement.end)
  );
}

/** `n ?? 0` and `n?.Year` are written from habit as often as from knowledge. */
function claimsNull({ by, at }: NullCause): boolean {
  return (
    by === "assignment" ||
    at.kind === "binary" ||
    at.kind === "is" ||
    (at.kind === "member" && at.name === "HasValue")
  );
}

/** Whether code that the flow graph lets skip this assignment may have its own reason to know that it ran. */
function mayHaveRun(
  model: Model,
  write: { readonly at: Node; readonly value: Expression },
  use: Expression,
): boolean {
  const values = nullableOutcomesOf(write.value).filter((value) => !isNullConstant(model, value));
  if (values.length === 0) return false;
  const around = ancestorsOf(write.at).filter((outer) => !isInside(use, outer));
  const region = around.find((outer) => isKind(outer, ["block", "switchSection"])) ?? write.at;
  if (values.some((value) => mayImplyWrite(model, use, value, region))) return true;

  // `if (lowest == null || price < lowest)` lets the first element through; any other test may let none.
  const isSelective = around.some(
    (outer) => outer.kind === "if" && !mentionsValue(model, outer.condition, use),
  );
  return around.some((outer) => {
    if (outer.kind === "switch") return coversEnum(model, outer);
    if (isSelective) return false;
    const limit = limitOf(outer);
    if (limit && model.constantOf(limit).kind === "integer") return true;
    const source = collectionWalkedBy(outer);
    return !!source && (isNeverEmpty(model, source) || isContentChecked(model, source, use));
  });
}

function collectionWalkedBy(loop: Node): Expression | undefined {
  if (loop.kind === "foreach") return loop.source;
  const limit = limitOf(loop);
  return limit?.kind === "member" ? limit.receiver : undefined;
}

function coversEnum(model: Model, { subject, sections }: SwitchStatement): boolean {
  const type = model.typeOf(subject);
  if (type.kind !== "enum") return false;
  const labels = sections.flatMap((section) => section.labels);
  const members = type.definition.members().filter((one) => one.kind === "field" && one.isConst);
  return labels.every(({ pattern }) => pattern) && labels.length >= members.length;
}

/** What a `?:`, `??` or switch expression may come to. The left of a `??` never passes on a null. */
export function nullableOutcomesOf(node: Expression): Expression[] {
  switch (node.kind) {
    case "conditional":
      return [node.whenTrue, node.whenFalse].flatMap(nullableOutcomesOf);
    case "switchExpression":
      return node.arms.flatMap((arm) => nullableOutcomesOf(arm.value));
    case "binary":
      return node.operator === "??" ? nullableOutcomesOf(node.right) : [node];
    default:
      return [node];
  }
}
