import { textOf } from "../../syntax/navigation.ts";
import type { Call, Expression } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { Invocation } from "../binding/bindings.ts";
import { assumptionsAt } from "../flow/conditions.ts";
import { canReach, graphAround } from "../flow/control-flow.ts";
import type { Step } from "../flow/graph.ts";
import { nullFactsOf } from "../flow/null-tests.ts";
import { calledNameOf, receiverOf } from "../flow/usage.ts";
import { soleValueOf } from "../flow/values.ts";
import type { Model } from "../model.ts";
import { question } from "../question.ts";
import type { MemberSymbol } from "../symbols/symbols.ts";
import { categoryOf } from "../types/hierarchy.ts";
import { isType } from "../types/types.ts";
import { nullResultsOf } from "./results.ts";

/** Why a call's result may be null. */
export type NullSource =
  /** `FirstOrDefault`, `Find` or the like, over reference types. */
  | { readonly kind: "search"; readonly collection: Expression }
  /** A visible method, which nothing can override, says so in so many words. */
  | { readonly kind: "method"; readonly returned: Expression };

const OR_DEFAULT = ["FirstOrDefault", "SingleOrDefault", "LastOrDefault", "ElementAtOrDefault"];
const SEARCHES = new Map([
  ["System.Linq.Enumerable", OR_DEFAULT],
  ["System.Linq.Queryable", OR_DEFAULT],
  ["System.Linq.ImmutableArrayExtensions", OR_DEFAULT],
  ["System.Collections.Generic.List`1", ["Find", "FindLast"]],
  ["System.Collections.Immutable.ImmutableList`1", ["Find", "FindLast"]],
  ["System.Array", ["Find", "FindLast"]],
]);

/** Undefined unless this call, with these arguments, is known to be able to give null. */
export function nullSourceOf(model: Model, call: Call, isAwaited: boolean): NullSource | undefined {
  const [invocation, rival] = model.invocationsOf(call);
  if (!invocation || rival) return undefined;
  const { member } = invocation;
  if (member.declaration) {
    if (member.modifiers.has("async") !== isAwaited) return undefined;
    const returned = nullsOfItsOwn(model, member).find((one) =>
      isPossibleFor(model, one, invocation),
    );
    return returned && { kind: "method", returned };
  }
  if (isAwaited || !SEARCHES.get(member.owner.fullName)?.includes(member.name)) return undefined;
  return searchBy(model, call, invocation);
}

function searchBy(
  model: Model,
  call: Call,
  { member, passed, type }: Invocation,
): NullSource | undefined {
  const collection = member.isStatic ? passed[0]?.operand.value : receiverOf(call);
  if (!collection || categoryOf(type) !== "reference") return undefined;
  if (passed.some(({ parameter }) => parameter.name === "defaultValue")) return undefined;
  const takesAny = member.isStatic && passed.length === 1;
  return takesAny && isNeverEmpty(model, collection) ? undefined : { kind: "search", collection };
}

const KEEPS_COUNT = [
  "Select",
  "OrderBy",
  "OrderByDescending",
  "ThenBy",
  "ThenByDescending",
  "Reverse",
  "Distinct",
  "Cast",
  "ToList",
  "ToArray",
];

function isNeverEmpty(model: Model, collection: Expression): boolean {
  if (isType(model.typeOf(collection), "System.Linq.IGrouping`2")) return true;
  const value = soleValueOf(model, collection);
  switch (value.kind) {
    case "collection":
    case "arrayInitializer":
      return value.elements.some(({ kind }) => kind !== "spread");
    case "arrayCreation":
      return (value.initializer?.elements.length ?? 0) > 0;
    case "objectCreation":
      return value.initializer?.entries[0]?.kind === "addInitializer";
    case "call": {
      if (model.calls(value, "System.String", "Split"))
        return !textOf(value).includes("RemoveEmptyEntries");
      if (model.calls(value, "System.Linq.Enumerable", "Append", "Prepend")) return true;
      if (model.calls(value, "System.Linq.Enumerable", "DefaultIfEmpty"))
        return value.args.length > 0;
      const source = receiverOf(value);
      return (
        !!source &&
        model.calls(value, "System.Linq.Enumerable", ...KEEPS_COUNT) &&
        isNeverEmpty(model, source)
      );
    }
    default:
      return false;
  }
}

/** Without those that only hand back a null argument, and those that nothing reaches. */
const nullsOfItsOwn = question([], (model, member: MemberSymbol): readonly Expression[] => {
  const results = nullResultsOf(model, member);
  if (results.kind === "unknown") return [];
  return results.returns.filter(
    (value) =>
      canReach(graphAround(model, value), {
        from: "entry",
        to: value,
        avoiding: (step) => findsArgumentMissing(model, step),
      }) === "yes",
  );
});

function findsArgumentMissing(model: Model, { assumption }: Step): boolean {
  if (!assumption) return false;
  const isEmptinessTest =
    assumption.subject.kind === "call" && calledNameOf(assumption.subject).startsWith("IsNullOr");
  return nullFactsOf(model, assumption).some(
    ({ subject, state }) =>
      (state === "null" || (state === "checked" && isEmptinessTest)) &&
      model.symbolOf(subject).kind === "parameter",
  );
}

/** `Get(id, isRequired: true)` does not get to a `return null` under `if (!isRequired)`. */
function isPossibleFor(model: Model, returned: Expression, { passed }: Invocation): boolean {
  return assumptionsAt(model, returned).every((assumption) => {
    const { subject } = assumption;
    const isComparison =
      subject.kind === "binary" && model.constantOf(subject.right).kind !== "unknown";
    const tested = isComparison ? subject.left : subject;
    const parameter = model.symbolOf(tested);
    if (parameter.kind !== "parameter") return true;
    const byDefault =
      parameter.declaration?.kind === "parameter" ? parameter.declaration.defaultValue : undefined;
    const argument = passed.find((one) => one.parameter === parameter)?.operand.value ?? byDefault;
    const constant = argument ? model.constantOf(argument) : UNKNOWN;
    if (constant.kind === "unknown") return true;
    // Any other test of a constant argument has one outcome, which we do not work out.
    return (
      !isComparison && assumption.kind === "condition" && constant.value === assumption.outcome
    );
  });
}
