import type { Expression } from "../../syntax/nodes/index.ts";
import { UNKNOWN } from "../answers.ts";
import type { FoundMember } from "../symbols/member-lookup.ts";
import type {
  CodeSymbol,
  MemberSymbol,
  MethodSymbol,
  NamespaceSymbol,
  ParameterSymbol,
  PropertySymbol,
  TypeSymbol,
} from "../symbols/symbols.ts";
import type { NamedType, Type } from "../types/types.ts";

/** An argument as overload resolution sees it. An extension method's receiver is its first. */
export interface Operand {
  /** Undefined where only a type is at hand, as for the parameters of a delegate. */
  readonly value: Expression | undefined;
  readonly name?: string | undefined;
  readonly refKind?: "ref" | "out" | "in" | undefined;
  /** Stands in for the type of `value`. */
  readonly type?: Type | undefined;
}

export interface PassedArgument {
  readonly operand: Operand;
  readonly parameter: ParameterSymbol;
  /** What the argument is converted to: for an expanded `params`, the element type. */
  readonly type: Type;
}

/** One way to call a method, constructor, indexer or operator. */
export interface Invocation {
  readonly member: MethodSymbol | PropertySymbol;
  readonly container: NamedType;
  readonly typeArguments: readonly Type[];
  /** In source order, after the receiver if `isReduced`. */
  readonly passed: readonly PassedArgument[];
  /** Whether the last arguments are gathered into a `params` collection. */
  readonly isExpanded: boolean;
  /** Whether an extension method is called on a receiver. */
  readonly isReduced: boolean;
  readonly type: Type;
}

export interface ValueBinding {
  readonly kind: "value";
  /** Inside a `?.` chain, the type that it has when the receiver is not null. */
  readonly type: Type;
  readonly symbol: CodeSymbol;
  /** The overloads that may be meant: one when resolution succeeds. */
  readonly invocations?: readonly Invocation[];
}

export interface MethodGroup {
  readonly kind: "methods";
  readonly name: string;
  readonly members: readonly FoundMember[];
  readonly isComplete: boolean;
  readonly typeArguments: readonly Type[];
  /** Whether the receiver, if any, leaves only static or only instance methods. */
  readonly wants: "static" | "instance" | "either";
  /** The value that an extension method would take. */
  readonly receiver: Operand | undefined;
}

export function isWanted(member: MemberSymbol, wants: MethodGroup["wants"]): boolean {
  return wants === "either" || member.isStatic === (wants === "static");
}

/** A lambda, `default`, `new()` or the like: only its place gives it a type. */
export interface Untyped {
  readonly kind: "untyped";
}

export type Binding = ValueBinding | MethodGroup | TypeSymbol | NamespaceSymbol | Untyped;

export const UNTYPED: Untyped = { kind: "untyped" };
export const UNBOUND: ValueBinding = { kind: "value", type: UNKNOWN, symbol: UNKNOWN };

export function valueOf(type: Type, symbol: CodeSymbol = UNKNOWN): ValueBinding {
  return { kind: "value", type, symbol };
}
