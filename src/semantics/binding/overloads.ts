import { allOf, UNKNOWN, verdictOf, type Verdict } from "../answers.ts";
import { inherits, type FoundMember } from "../symbols/member-lookup.ts";
import type { MethodSymbol, PropertySymbol } from "../symbols/symbols.ts";
import { isSpan, keywordOf } from "../types/built-in.ts";
import { convertsToSpan, isSubtype } from "../types/conversions.ts";
import { sameType } from "../types/identity.ts";
import { elementTypeOf } from "../types/shapes.ts";
import { substitute } from "../types/substitution.ts";
import type { Type, TypeParameter } from "../types/types.ts";
import {
  isInterpolationHandler,
  operandConvertsTo,
  typeOfOperand,
} from "./argument-conversions.ts";
import { mapOperands } from "./argument-mapping.ts";
import { beats } from "./betterness.ts";
import type { Binder } from "./binder.ts";
import type { Invocation, Operand, PassedArgument } from "./bindings.ts";
import { meetsConstraints } from "./constraints.ts";
import { fitsWherever } from "./doubts.ts";
import { inferTypeArguments } from "./inference.ts";

export interface OverloadRequest {
  readonly members: readonly FoundMember[];
  readonly operands: readonly Operand[];
  /** Those written at the call. */
  readonly typeArguments: readonly Type[];
  readonly isReduced: boolean;
}

export interface Resolution {
  /** None when nothing fits; several when an unknown type hides which one wins. */
  readonly invocations: readonly Invocation[];
  /** Whether at least one is known to fit. */
  readonly isCertain: boolean;
}

export interface Candidate extends Invocation {
  readonly found: FoundMember;
  readonly fits: Verdict;
  /** Whether each of `passed` fits its parameter. */
  readonly verdicts: readonly Verdict[];
}

export function resolveOverloads(binder: Binder, request: OverloadRequest): Resolution {
  const applicable = applicableOverloads(binder, request);
  const certain = applicable.filter((candidate) => candidate.fits === "yes");
  const nearest = applicable.filter((one) => !certain.some((other) => outranks(other, one)));
  const unbeaten = nearest.filter(
    (one) =>
      !nearest.some(
        (other) => other !== one && fitsWherever(binder, other, one) && beats(binder, other, one),
      ),
  );
  return { invocations: unbeaten.length > 0 ? unbeaten : nearest, isCertain: certain.length > 0 };
}

/** Every overload that fits or may fit, before the best is chosen. */
export function applicableOverloads(binder: Binder, request: OverloadRequest): Candidate[] {
  return request.members.flatMap((found) => {
    const { member } = found;
    if (member.kind !== "method" && member.kind !== "property") return [];
    const normal = tryCandidate(binder, request, found, member, false);
    if (normal?.fits === "yes" || !member.parameters.at(-1)?.isParams) return normal ?? [];
    const expanded = tryCandidate(binder, request, found, member, true);
    return [normal, expanded].filter((candidate) => candidate !== undefined);
  });
}

/** A method that fits puts those of its base types out of the running, however well they fit. */
function outranks(winner: Candidate, loser: Candidate): boolean {
  const { origin } = winner.found;
  const other = loser.found.origin.definition;
  if (origin.definition === other) return priorityOf(winner) > priorityOf(loser);
  return other.fullName === "System.Object" || inherits(origin, other);
}

function priorityOf({ member }: Candidate): number {
  return member.kind === "method" ? member.priority : 0;
}

function tryCandidate(
  binder: Binder,
  request: OverloadRequest,
  found: FoundMember,
  member: MethodSymbol | PropertySymbol,
  isExpanded: boolean,
): Candidate | undefined {
  const { container } = found;
  const { operands, isReduced } = request;
  const parameters = mapOperands(operands, member.parameters, isExpanded);
  if (!parameters) return undefined;

  const declared = operands.flatMap((operand, index) => {
    const parameter = parameters[index];
    if (!parameter) return [];
    const isElement = isExpanded && parameter.isParams;
    return { operand, parameter, type: isElement ? elementTypeOf(parameter.type) : parameter.type };
  });

  const own = member.kind === "method" ? member.typeParameters : [];
  const typeArguments = typeArgumentsFor(binder, request, found, own, declared);
  if (!typeArguments) return undefined;

  // One pass over both lists, so that a recursive call's `T` is not replaced twice.
  const variables = [...container.definition.typeParameters, ...own];
  const values = [...container.typeArguments, ...typeArguments];
  const instantiate = (type: Type) => substitute(type, variables, values);
  const passed = declared.map((argument) => ({ ...argument, type: instantiate(argument.type) }));

  const constraints = allOf(
    own.map((parameter, index) =>
      meetsConstraints(typeArguments[index] ?? UNKNOWN, parameter, instantiate),
    ),
  );
  if (constraints === "no") return undefined;
  const verdicts: Verdict[] = [];
  for (const [index, argument] of passed.entries()) {
    const verdict =
      isReduced && index === 0 ? receiverFits(argument) : argumentFits(binder, argument);
    if (verdict === "no") return undefined;
    verdicts.push(verdict);
  }
  const fits = allOf([constraints, ...verdicts]);
  const type = instantiate(member.type);
  return {
    member,
    container,
    typeArguments,
    passed,
    isExpanded,
    isReduced,
    type,
    found,
    fits,
    verdicts,
  };
}

function typeArgumentsFor(
  binder: Binder,
  { typeArguments }: OverloadRequest,
  { container }: FoundMember,
  own: readonly TypeParameter[],
  declared: readonly PassedArgument[],
): readonly Type[] | undefined {
  if (typeArguments.length > 0 || own.length === 0) {
    return typeArguments.length === own.length ? typeArguments : undefined;
  }
  return inferTypeArguments(binder, own, container, declared);
}

/** An extension method's receiver is not converted by number or by operator. */
function receiverFits({ operand, type }: PassedArgument): Verdict {
  const receiver = operand.type ?? UNKNOWN;
  return isSpan(type) ? convertsToSpan(receiver, type) : isSubtype(receiver, type);
}

function argumentFits(binder: Binder, { operand, parameter, type }: PassedArgument): Verdict {
  if (operand.refKind === undefined) {
    // The compiler makes the handler that `builder.Append($"…")` passes by reference.
    const takesValue =
      parameter.refKind === undefined || parameter.refKind === "in" || isInterpolationHandler(type);
    return takesValue ? operandConvertsTo(binder, operand, type) : "no";
  }
  const isSameKind =
    operand.refKind === parameter.refKind ||
    (operand.refKind === "ref" && parameter.refKind === "in");
  const given = typeOfOperand(binder, operand);
  // The `Vendor.Page` of `out Vendor.Page page` cannot be seen, but it is no built-in type.
  const isUnseen = given?.kind === "unknown" && operand.value?.kind === "declarationExpression";
  if (isUnseen && keywordOf(type) !== "") return "no";
  return allOf([verdictOf(isSameKind), given ? sameType(given, type) : "yes"]);
}
