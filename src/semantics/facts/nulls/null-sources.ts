import type { BinaryOperator, Call, Expression } from "../../../syntax/nodes/index.ts";
import { UNKNOWN } from "../../answers.ts";
import type { Invocation } from "../../binding/bindings.ts";
import { foldBinary } from "../../binding/constant-folding.ts";
import type { Constant } from "../../binding/constants.ts";
import { assumptionsAt } from "../../flow/conditions.ts";
import { canReach, graphAround } from "../../flow/control-flow.ts";
import type { Assumption, Step } from "../../flow/graph.ts";
import { mayNotReturn } from "../../flow/null-paths.ts";
import { nullFactsOf } from "../../flow/null-tests.ts";
import { calledNameOf, receiverOf } from "../../flow/usage.ts";
import { isReassigned } from "../../flow/uses.ts";
import type { Model } from "../../model.ts";
import { question } from "../../question.ts";
import type { MemberSymbol } from "../../symbols/symbols.ts";
import { categoryOf } from "../../types/hierarchy.ts";
import { isNeverEmpty } from "../sequences/contents.ts";
import { nullResultsOf } from "../members/results.ts";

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
  ["System.Collections.Generic.LinkedList`1", ["Find", "FindLast"]],
  ["System.Collections.Immutable.ImmutableList`1", ["Find", "FindLast"]],
  ["System.Array", ["Find", "FindLast"]],
]);

/** Undefined unless this call, with these arguments, is known to be able to give null. */
export function nullSourceOf(model: Model, call: Call, isAwaited: boolean): NullSource | undefined {
  const mayGiveNull = (member: MemberSymbol) =>
    member.declaration ? nullsOfItsOwn(model, member).length > 0 : isSearch(member);
  const [invocation, rival] = model.mayCall(call, mayGiveNull) ? model.invocationsOf(call) : [];
  if (!invocation || rival) return undefined;
  const { member } = invocation;
  if (member.declaration) {
    if (member.modifiers.has("async") !== isAwaited) return undefined;
    const returned = nullsOfItsOwn(model, member).find((one) =>
      isPossibleFor(model, one, invocation),
    );
    return returned && { kind: "method", returned };
  }
  return !isAwaited && isSearch(member) ? searchBy(model, call, invocation) : undefined;
}

function isSearch({ owner, name }: MemberSymbol): boolean {
  return SEARCHES.get(owner.fullName)?.includes(name) ?? false;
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

/** Without those that only hand back a null argument, and those that nothing reaches. */
const nullsOfItsOwn = question([], (model, member: MemberSymbol): readonly Expression[] => {
  const results = nullResultsOf(model, member);
  if (results.kind === "unknown") return [];
  return results.returns.filter(
    (value) =>
      canReach(graphAround(model, value), {
        from: "entry",
        to: value,
        avoiding: (step) => findsArgumentMissing(model, step) || mayNotReturn(model, step),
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
  function constantAtCall(node: Expression): Constant {
    const parameter = model.symbolOf(node);
    if (parameter.kind !== "parameter") return model.constantOf(node);
    const { declaration } = parameter;
    const byDefault = declaration?.kind === "parameter" ? declaration.defaultValue : undefined;
    const argument = passed.find((one) => one.parameter === parameter)?.operand.value ?? byDefault;
    return argument && isReassigned(model, parameter) === "no"
      ? model.constantOf(argument)
      : UNKNOWN;
  }

  function outcomeOf(test: Assumption): unknown {
    const { subject } = test;
    if (test.kind === "pattern") {
      const { pattern } = test;
      return pattern.kind === "constantPattern" ? compare("==", subject, pattern.value) : undefined;
    }
    if (subject.kind === "binary") return compare(subject.operator, subject.left, subject.right);
    const constant = constantAtCall(subject);
    return constant.kind === "bool" ? constant.value : undefined;
  }

  function compare(operator: BinaryOperator, left: Expression, right: Expression): unknown {
    return foldBinary(operator, constantAtCall(left), constantAtCall(right), 64);
  }

  return assumptionsAt(model, returned).every((test) => outcomeOf(test) !== !test.outcome);
}
