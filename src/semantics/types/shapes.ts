import { UNKNOWN } from "../answers.ts";
import { lookupMembers } from "../symbols/member-lookup.ts";
import type { ParameterSymbol } from "../symbols/symbols.ts";
import {
  isSpan,
  isTuple,
  keywordOf,
  keywordType,
  taskResultOf,
  typeArgumentOf,
  withoutNullable,
} from "./built-in.ts";
import { ancestryOf, supertypeNamed } from "./hierarchy.ts";
import { asSeenIn } from "./substitution.ts";
import { isType, type Type } from "./types.ts";

// What the language finds by shape: enumerables, awaitables, delegates and deconstruction.

/** The type of a property, or of a method that can be called with no arguments. */
function resultOf(type: Type, name: string): Type | undefined {
  const found = lookupMembers(type, name, undefined).members.find(
    ({ member }) => member.kind !== "method" || member.parameters.every((p) => p.isOptional),
  );
  return found && asSeenIn(found.container, found.member.type);
}

/** What `foreach` yields. */
export function elementTypeOf(type: Type): Type {
  if (type.kind === "array") return type.element;
  if (type.kind === "dynamic") return type;
  if (isSpan(type)) return typeArgumentOf(type);
  if (keywordOf(type) === "string") return keywordType("char");

  const generic = supertypeNamed(type, "System.Collections.Generic.IEnumerable`1");
  const enumerator = resultOf(type, "GetEnumerator");
  const isInterfaceLike = type.kind === "interface" || type.kind === "typeParameter";
  if (generic && (isInterfaceLike || !enumerator)) return typeArgumentOf(generic);
  if (enumerator) return currentTypeOf(enumerator);

  const isUntyped = supertypeNamed(type, "System.Collections.IEnumerable") !== undefined;
  return isUntyped && ancestryOf(type).isComplete ? keywordType("object") : UNKNOWN;
}

/** What `await foreach` yields. */
export function asyncElementTypeOf(type: Type): Type {
  const enumerator = resultOf(type, "GetAsyncEnumerator");
  return currentTypeOf(enumerator ?? UNKNOWN);
}

export function currentTypeOf(enumerator: Type): Type {
  return resultOf(enumerator, "Current") ?? UNKNOWN;
}

export function awaitedTypeOf(type: Type): Type {
  if (type.kind === "dynamic") return type;
  const result = taskResultOf(type);
  if (result) return result;
  const awaiter = resultOf(type, "GetAwaiter");
  return (awaiter && resultOf(awaiter, "GetResult")) ?? UNKNOWN;
}

export interface DelegateSignature {
  readonly parameters: readonly ParameterSymbol[];
  readonly parameterTypes: readonly Type[];
  readonly returnType: Type;
}

export function isExpressionTreeType(type: Type): boolean {
  return isType(type, "System.Linq.Expressions.Expression`1");
}

/** Of a delegate type or an `Expression<…>` of one. */
export function delegateSignatureOf(type: Type): DelegateSignature | undefined {
  const delegate = isExpressionTreeType(type) ? typeArgumentOf(type) : type;
  if (delegate.kind !== "delegate") return undefined;
  const [invoke] = delegate.definition.membersNamed("Invoke");
  if (invoke?.kind !== "method") return undefined;
  return {
    parameters: invoke.parameters,
    parameterTypes: invoke.parameters.map((parameter) => asSeenIn(delegate, parameter.type)),
    returnType: asSeenIn(delegate, invoke.type),
  };
}

/** One of the `count` parts into which a value deconstructs. */
export function deconstructedTypeOf(whole: Type, index: number, count: number): Type {
  const type = withoutNullable(whole);
  if (isTuple(type) || isType(type, `System.Tuple\`${count}`)) return typeArgumentOf(type, index);
  for (const { member, container } of lookupMembers(type, "Deconstruct", undefined).members) {
    if (member.kind === "method" && member.parameters.length === count) {
      return asSeenIn(container, member.parameters[index]?.type ?? UNKNOWN);
    }
  }
  return UNKNOWN;
}
