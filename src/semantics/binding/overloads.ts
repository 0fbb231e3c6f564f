import { allOf, UNKNOWN, verdictOf, type Verdict } from "../answers.ts";
import { inherits, type FoundMember } from "../symbols/member-lookup.ts";
import type { MemberSymbol, MethodSymbol, PropertySymbol } from "../symbols/symbols.ts";
import { isSpan, keywordOf } from "../types/built-in.ts";
import { convertsToSpan, isSubtype } from "../types/conversions.ts";
import { sameType } from "../types/identity.ts";

import { substitute } from "../types/substitution.ts";
import type { Type, TypeParameter } from "../types/types.ts";
import {
  isInterpolated,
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
  const applicable = applicableOverloads(binder, withoutHopeless(binder, request));
  const [only] = applicable;
  if (applicable.length <= 1) return { invocations: applicable, isCertain: only?.fits === "yes" };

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

/** An overload that takes exactly the arguments' types leaves its siblings no chance. */
function withoutHopeless(binder: Binder, request: OverloadRequest): OverloadRequest {
  const { members, operands, typeArguments } = request;
  if (members.length < 2 || typeArguments.length > 0) return request;
  const exact = members.find(({ member }) => takesExactly(binder, member, operands));
  const areSiblings = members.every(
    ({ member, origin }) =>
      origin === exact?.origin && member.kind === "method" && member.priority === 0,
  );
  return exact && areSiblings ? { ...request, members: [exact] } : request;
}

function takesExactly(binder: Binder, member: MemberSymbol, operands: readonly Operand[]): boolean {
  if (member.kind !== "method" || member.typeParameters.length > 0) return false;
  if (member.parameters.length !== operands.length) return false;
  return operands.every((operand, index) => {
    const parameter = member.parameters[index];
    if (!parameter || operand.name !== undefined || operand.refKind !== parameter.refKind) {
      return false;
    }
    const { type } = parameter;
    return (
      type.kind !== "unknown" &&
      !isInterpolated(operand.value) &&
      typeOfOperand(binder, operand) === type
    );
  });
}

/** Every overload that fits or may fit, before the best is chosen. */
export function applicableOverloads(binder: Binder, request: OverloadRequest): Candidate[] {
  const candidates: Candidate[] = [];
  for (const found of request.members) {
    const { member } = found;
    if (member.kind !== "method" && member.kind !== "property") continue;
    const normal = tryCandidate(binder, request, found, member, false);
    if (normal) candidates.push(normal);
    if (normal?.fits === "yes" || !member.parameters.at(-1)?.isParams) continue;
    const expanded = tryCandidate(binder, request, found, member, true);
    if (expanded) candidates.push(expanded);
  }
  return candidates;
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
  const declared = mapOperands(operands, member.parameters, isExpanded);
  if (!declared) return undefined;

  const own = member.kind === "method" ? member.typeParameters : [];
  const typeArguments = typeArgumentsFor(binder, request, found, own, declared);
  if (!typeArguments) return undefined;

  // One pass over both lists, so that a recursive call's `T` is not replaced twice.
  const variables = container.definition.typeParameters.concat(own);
  const values = container.typeArguments.concat(typeArguments);
  const instantiate = (type: Type) => substitute(type, variables, values);
  const passed =
    variables.length === 0
      ? declared
      : declared.map(({ operand, parameter, type }) => ({
          operand,
          parameter,
          type: instantiate(type),
        }));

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
