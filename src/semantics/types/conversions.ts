import { isConditionallyCompiled } from "../../syntax/conditions/enclosing-branches.ts";
import { allOf, anyOf, UNKNOWN, verdictOf, type Verdict } from "../answers.ts";
import {
  isNullable,
  isSpan,
  isTuple,
  keywordOf,
  typeArgumentOf,
  withoutNullable,
} from "./built-in.ts";
import { ancestryOf, canBeNull, categoryOf } from "./hierarchy.ts";
import { distinctTypes, sameType } from "./identity.ts";
import { isNumeric, widensTo } from "./numeric.ts";
import { asSeenIn } from "./substitution.ts";
import { isNamed, isType, type NamedType, type Type } from "./types.ts";

/** Variance can expand for ever: `class C : I<I<C>>` with a contravariant `I`. */
const MAX_VARIANCE_DEPTH = 8;

/** Whether a value of one type can be assigned to the other without a cast. */
export function convertsTo(from: Type, to: Type): Verdict {
  if (from === to && from.kind !== "unknown") return "yes";
  const standard = convertsByLanguage(from, to);
  if (standard === "yes") return "yes";
  const declared = convertsByOperator(from, to, (parameter) => convertsByLanguage(from, parameter));
  return anyOf([standard, declared]);
}

/** The implicit conversions that need no declared operator. */
export function convertsByLanguage(from: Type, to: Type): Verdict {
  if (from.kind === "void" || to.kind === "void") return verdictOf(from.kind === to.kind);
  if (keywordOf(to) === "object" || to.kind === "dynamic") return verdictOf(canBeBoxed(from));
  if (from.kind === "unknown" || to.kind === "unknown" || from.kind === "dynamic") return "unknown";
  if (from.kind === "null") return to.kind === "typeParameter" ? "yes" : canBeNull(to);
  if (widensTo(from, to)) return "yes";
  if (isNullable(to)) return convertsByLanguage(withoutNullable(from), withoutNullable(to));
  if (isTuple(from) && isTuple(to)) return convertsByElement(from, to);
  if (isSpan(to)) return convertsToSpan(from, to);
  if (from.kind === "pointer" && to.kind === "pointer" && to.element.kind === "void") return "yes";
  if (isNullable(from)) return to.kind === "struct" ? "no" : boxesTo(withoutNullable(from), to);
  return isPolyfillOf(from, to) || isPolyfillOf(to, from) ? "unknown" : isSubtype(from, to);
}

/** A `TypeCode` declared under `#if NETFX_CORE` is never in the same build as the library's own. */
function isPolyfillOf(own: Type, library: Type): boolean {
  if (!isNamed(own) || !isNamed(library) || own.definition.name !== library.definition.name) {
    return false;
  }
  const [declaration] = own.definition.declarations;
  const isOfLibrary = library.definition.declarations.length === 0;
  return isOfLibrary && declaration !== undefined && isConditionallyCompiled(declaration);
}

function boxesTo(from: Type, to: Type): Verdict {
  return categoryOf(to) === "reference" ? isSubtype(from, to) : "no";
}

function canBeBoxed(type: Type): boolean {
  return type.kind !== "pointer" && !(isNamed(type) && type.definition.modifiers.has("ref"));
}

function convertsByElement(from: NamedType, to: NamedType): Verdict {
  if (from.definition !== to.definition) return "no";
  return allOf(from.typeArguments.map((part, i) => convertsTo(part, typeArgumentOf(to, i))));
}

/** C# 14 converts arrays, strings and spans to spans as part of the language. */
export function convertsToSpan(from: Type, to: Type): Verdict {
  const isReadOnly = isType(to, "System.ReadOnlySpan`1");
  const element = typeArgumentOf(to);
  if (keywordOf(from) === "string") return verdictOf(isReadOnly && keywordOf(element) === "char");

  let source: Type;
  if (from.kind === "array" && from.rank === 1) source = from.element;
  else if (isType(from, "System.Span`1") || (isReadOnly && isSpan(from))) {
    source = typeArgumentOf(from);
  } else return "no";
  return isReadOnly ? variesTo(source, element, 0) : sameType(source, element);
}

/** Identity, inheritance, implementation or variance: what an `is` test goes by. */
export function isSubtype(from: Type, to: Type, depth = 0): Verdict {
  const identity = sameType(from, to);
  if (identity === "yes" || keywordOf(to) === "object") return "yes";
  if (identity === "unknown" || depth > MAX_VARIANCE_DEPTH) return "unknown";

  if (from.kind === "array" && to.kind === "array") {
    return from.rank === to.rank ? variesTo(from.element, to.element, depth) : "no";
  }
  if (from.kind === "typeParameter" && to.kind === "typeParameter") {
    return anyOf(from.constraintTypes().map((bound) => isSubtype(bound, to, depth + 1)));
  }
  if (!isNamed(to) || to.kind === "struct" || to.kind === "enum") return "no";

  const { classes, interfaces, isComplete } = ancestryOf(from);
  const matches = (to.kind === "interface" ? interfaces : classes)
    .filter((ancestor) => ancestor.definition === to.definition)
    .map((ancestor) => argumentsVary(ancestor, to, from.kind === "array", depth));
  if (matches.length > 0) return anyOf(matches);
  return isComplete || !couldBeUnseenBase(to) ? "no" : "unknown";
}

/** No unseen base can lead to a sealed class, a delegate or `Array`. */
function couldBeUnseenBase({ definition }: NamedType): boolean {
  const isSealed = definition.modifiers.has("sealed") || definition.kind === "delegate";
  return !isSealed && definition.fullName !== "System.Array";
}

function argumentsVary(from: NamedType, to: NamedType, isArray: boolean, depth: number): Verdict {
  const verdicts = to.definition.typeParameters.map(({ variance }, index) => {
    const source = typeArgumentOf(from, index);
    const target = typeArgumentOf(to, index);
    if (variance === "out" || isArray) return variesTo(source, target, depth);
    return variance === "in" ? variesTo(target, source, depth) : sameType(source, target);
  });
  return allOf(verdicts);
}

function variesTo(from: Type, to: Type, depth: number): Verdict {
  return categoryOf(from) === "reference" ? isSubtype(from, to, depth + 1) : sameType(from, to);
}

/** Whether an `implicit operator` of either type leads from a source that `accepts` it to `to`. */
export function convertsByOperator(
  from: Type,
  to: Type,
  accepts: (parameter: Type) => Verdict,
): Verdict {
  const source = withoutNullable(from);
  const target = withoutNullable(to);
  if (source.kind === "interface" || target.kind === "interface") return "no";
  if (isNumeric(source) && isNumeric(target)) return "no";

  const isLifted = isNullable(from) && canBeNull(to) === "yes";
  const verdicts: Verdict[] = [];
  for (const container of [...ancestryOf(source).classes, ...ancestryOf(target).classes]) {
    if (isNumeric(container)) continue;
    for (const operator of container.definition.membersNamed("operator implicit")) {
      if (operator.kind !== "method") continue;
      const parameter = asSeenIn(container, operator.parameters[0]?.type ?? UNKNOWN);
      const takes = isLifted ? convertsByLanguage(source, parameter) : accepts(parameter);
      verdicts.push(allOf([takes, convertsByLanguage(asSeenIn(container, operator.type), to)]));
    }
  }
  return anyOf(verdicts);
}

/** The one of these to which all the others convert: the type of `new[] { a, b }`. */
export function bestCommonType(types: readonly Type[]): Type {
  const candidates = distinctTypes(types).filter((type) => type.kind !== "null");
  if (candidates.some((type) => type.kind === "unknown")) return UNKNOWN;
  const best = candidates.find((candidate) =>
    candidates.every((other) => other === candidate || convertsTo(other, candidate) !== "no"),
  );
  return best ?? UNKNOWN;
}
