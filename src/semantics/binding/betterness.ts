import type { Expression } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import { isSpan, taskResultOf, withoutNullable } from "../types/built-in.ts";
import { convertsTo } from "../types/conversions.ts";
import { looksSame } from "../types/identity.ts";
import { integerLayoutOf, isIntegral } from "../types/numeric.ts";
import { delegateSignatureOf, elementTypeOf } from "../types/shapes.ts";
import { asSeenIn, substitute } from "../types/substitution.ts";
import { componentsOf, isType, type Type } from "../types/types.ts";
import { isInterpolated, isInterpolationHandler, typeOfOperand } from "./argument-conversions.ts";
import type { Binder } from "./binder.ts";
import type { Operand } from "./bindings.ts";
import { inferReturnType } from "./lambdas.ts";
import type { Candidate } from "./overloads.ts";

type Preference = "first" | "second" | "neither" | "unknown";

/** Whether `first` is known to be the better overload, given that both fit. */
export function beats(binder: Binder, first: Candidate, second: Candidate): boolean {
  const preferences = first.passed.map(({ operand, type }, index) =>
    preferenceFor(binder, operand, type, second.passed[index]?.type ?? UNKNOWN),
  );
  if (preferences.includes("second")) return false;
  // To win, `second` would have to be no worse for any argument, so one lost argument is enough.
  if (preferences.includes("first")) return true;
  if (preferences.includes("unknown")) return false;

  const hasSameTypes = first.passed.every(({ type }, index) =>
    looksSame(type, second.passed[index]?.type ?? UNKNOWN),
  );
  const tieBreakers = hasSameTypes ? TIE_BREAKERS : [byForm, byDefaults];
  const decided = tieBreakers.map((rule) => rule(first, second)).find((one) => one !== "neither");
  return decided === "first";
}

function preferenceFor(binder: Binder, operand: Operand, first: Type, second: Type): Preference {
  if (looksSame(first, second)) return "neither";
  const { value } = operand;
  const given = typeOfOperand(binder, operand);
  if (given?.kind === "unknown") return "unknown";

  if (isInterpolated(value)) {
    const byHandler = prefer(isInterpolationHandler(first), isInterpolationHandler(second));
    if (byHandler !== "neither") return byHandler;
  }
  const byExactness = given ? prefer(looksSame(given, first), looksSame(given, second)) : "neither";
  if (byExactness !== "neither") return byExactness;
  if (first.kind === "unknown" || second.kind === "unknown") return "unknown";

  if (!given && value?.kind === "collection") return betterCollection(first, second);
  if (!given && value?.kind === "lambda") return betterDelegate(binder, value, first, second);
  const bySpan = given && convertsToSpans(given) ? betterSpan(first, second) : "neither";
  return bySpan === "neither" ? betterTarget(first, second) : bySpan;
}

function betterTarget(first: Type, second: Type): Preference {
  const forwards = convertsTo(first, second);
  const backwards = convertsTo(second, first);
  const byConversion = prefer(forwards === "yes", backwards === "yes");
  if (byConversion !== "neither") return byConversion;
  if (forwards === "unknown" || backwards === "unknown") return "unknown";

  const [left, right] = [first, second].map(taskResultOf);
  if (left && right) return betterTarget(left, right);
  if (![first, second].map(withoutNullable).every(isIntegral)) return "neither";
  const isSigned = (type: Type) => integerLayoutOf(withoutNullable(type))?.isSigned === true;
  return prefer(isSigned(first), isSigned(second));
}

/** By the language, that is: a declared operator to a span earns no preference. */
function convertsToSpans(type: Type): boolean {
  return type.kind === "array" || isSpan(type) || isType(type, "System.String");
}

function betterSpan(first: Type, second: Type): Preference {
  const rank = (type: Type) => Number(isSpan(type)) + Number(isType(type, "System.ReadOnlySpan`1"));
  return prefer(rank(first) > rank(second), rank(second) > rank(first));
}

function betterCollection(first: Type, second: Type): Preference {
  const [left, right] = [elementTypeOf(first), elementTypeOf(second)];
  if (!looksSame(left, right)) return betterTarget(left, right);
  const bySpan = betterSpan(first, second);
  return bySpan === "neither" ? betterTarget(first, second) : bySpan;
}

function betterDelegate(binder: Binder, value: Expression, first: Type, second: Type): Preference {
  const [left, right] = [first, second].map(delegateSignatureOf);
  if (!left || !right || value.kind !== "lambda") return prefer(!!left, !!right);
  if (looksSame(left.returnType, right.returnType)) return "neither";

  const result = inferReturnType(binder, value, left.parameterTypes);
  if (result?.kind === "unknown") return "unknown";
  const byResult = prefer(left.returnType.kind !== "void", right.returnType.kind !== "void");
  if (byResult !== "neither") return byResult;
  const returned = { value: undefined, type: result };
  if (!result) return betterTarget(left.returnType, right.returnType);
  return preferenceFor(binder, returned, left.returnType, right.returnType);
}

function prefer(first: boolean, second: boolean): Preference {
  if (first === second) return "neither";
  return first ? "first" : "second";
}

type TieBreaker = (first: Candidate, second: Candidate) => Preference;

const byGenericity: TieBreaker = (first, second) =>
  prefer(first.typeArguments.length === 0, second.typeArguments.length === 0);

const byForm: TieBreaker = (first, second) => prefer(!first.isExpanded, !second.isExpanded);

const byParameterCount: TieBreaker = (first, second) => {
  const difference = first.member.parameters.length - second.member.parameters.length;
  return first.isExpanded ? prefer(difference > 0, difference < 0) : "neither";
};

const byDefaults: TieBreaker = (first, second) =>
  prefer(usesNoDefaults(first), usesNoDefaults(second));

const bySpecificity: TieBreaker = (first, second) => {
  const declared = ({ passed }: Candidate) => passed.map(({ parameter }) => parameter.type);
  if (first.isExpanded) return "neither";
  return moreSpecific(declared(first), declared(second));
};

const byPassingMode: TieBreaker = (first, second) => {
  const byValue = ({ passed }: Candidate) => passed.every((one) => one.parameter.refKind !== "in");
  return prefer(byValue(first), byValue(second));
};

const byParamsCollection: TieBreaker = (first, second) => {
  const [left, right] = [first, second].map(({ member, typeArguments, container }) => {
    const own = member.kind === "method" ? member.typeParameters : [];
    return substitute(
      asSeenIn(container, member.parameters.at(-1)?.type ?? UNKNOWN),
      own,
      typeArguments,
    );
  });
  return first.isExpanded && left && right ? betterCollection(left, right) : "neither";
};

const TIE_BREAKERS = [
  byGenericity,
  byForm,
  byParameterCount,
  byDefaults,
  bySpecificity,
  byPassingMode,
  byParamsCollection,
];

function usesNoDefaults({ member, passed }: Candidate): boolean {
  return member.parameters.every(
    (parameter) => parameter.isParams || passed.some((one) => one.parameter === parameter),
  );
}

/** `List<T>` is more specific than `T`. */
function moreSpecific(first: readonly Type[], second: readonly Type[]): Preference {
  const preferences = first.map((left, index): Preference => {
    const right = second[index] ?? UNKNOWN;
    const byKind = prefer(left.kind !== "typeParameter", right.kind !== "typeParameter");
    return byKind === "neither" ? moreSpecific(componentsOf(left), componentsOf(right)) : byKind;
  });
  return prefer(preferences.includes("first"), preferences.includes("second"));
}
